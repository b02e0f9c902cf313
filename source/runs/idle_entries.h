#ifndef sphereflow_runs_idle_entries_h
#define sphereflow_runs_idle_entries_h

#include "parameters/parameters.h"
#include "runs/log.h"

// These functions warn of parameters that are set, but have no effect.
namespace SphereFlow
{
  /**
   * Warn of parameters that are set, but belong to a model or a kind of run that is not
   * chosen, and pass on the warnings about the text of the file.
   */
  void
  warn_of_idle_entries(const Parameters &parameters, const Reporter &report);

  /**
   * Warn of the @p changes, from RunIdentity::compare(), that do not reach what a run has
   * written before it resumes. The flag @p is_at_end says whether the checkpoint is at
   * the end time.
   */
  void
  warn_of_late_changes(const std::map<std::string, std::string> &changes,
                       bool                                      is_at_end,
                       Log                                      &log);
} // namespace SphereFlow

#endif
