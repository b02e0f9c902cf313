#ifndef sphereflow_runs_tasks_convergence_study_h
#define sphereflow_runs_tasks_convergence_study_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_convergence_study_parameters(dealii::ParameterHandler &prm);

  /**
   * Return the task that solves @p problem many times, and prints errors and rates.
   * Return null if the parameters ask for no convergence study.
   */
  std::unique_ptr<Task>
  make_convergence_study(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
