#ifndef sphereflow_runs_tasks_convergence_study_h
#define sphereflow_runs_tasks_convergence_study_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_convergence_study_parameters(dealii::ParameterHandler &prm);

  /**
   * Solve the problem many times and print errors and rates. Null if no study is asked
   * for.
   */
  std::unique_ptr<Task>
  make_convergence_study(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
