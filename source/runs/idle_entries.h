#ifndef sphereflow_runs_idle_entries_h
#define sphereflow_runs_idle_entries_h

#include <deal.II/base/parameter_handler.h>

#include "runs/log.h"

// These functions warn of parameters that are set, but have no effect.
namespace SphereFlow
{
  /**
   * Warn of parameters that are set, but belong to a model or a kind of run that is not
   * chosen.
   */
  void
  warn_of_idle_entries(const dealii::ParameterHandler &prm, Log &log);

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
