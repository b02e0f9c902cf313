#ifndef sphereflow_runs_tasks_analysis_run_h
#define sphereflow_runs_tasks_analysis_run_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  /**
   * Return the task that finds a steady state, its stability, or a branch of steady
   * states. This function is compiled only if Parts::nox is on.
   */
  std::unique_ptr<Task>
  make_analysis_run(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
