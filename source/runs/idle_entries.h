#ifndef sphereflow_runs_idle_entries_h
#define sphereflow_runs_idle_entries_h

#include <deal.II/base/parameter_handler.h>

#include "runs/log.h"

// Warnings of parameters that are set, and do not act.
namespace SphereFlow
{
  /** Of those that belong to a model or a kind of run that is not chosen. */
  void
  warn_of_idle_entries(const dealii::ParameterHandler &prm, Log &log);

  /**
   * Of changes, from RunIdentity::compare(), that do not reach what a run has written
   * before it resumes.
   */
  void
  warn_of_late_changes(const std::map<std::string, std::string> &changes,
                       bool                                      is_at_end,
                       Log                                      &log);
} // namespace SphereFlow

#endif
