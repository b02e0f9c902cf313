#ifndef sphereflow_runs_tasks_analysis_parameters_h
#define sphereflow_runs_tasks_analysis_parameters_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_analysis_parameters(dealii::ParameterHandler &prm);

  /**
   * Return the task that finds a steady state, its stability, or a branch of steady
   * states. Return null if the type of the analysis is "time evolution".
   */
  std::unique_ptr<Task>
  make_analysis(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
