#ifndef sphereflow_runs_tasks_analysis_run_h
#define sphereflow_runs_tasks_analysis_run_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  /** A steady state, its stability, or a branch of them. Needs Parts::nox. */
  std::unique_ptr<Task>
  make_analysis_run(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
