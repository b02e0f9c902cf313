#ifndef sphereflow_runs_tasks_analysis_parameters_h
#define sphereflow_runs_tasks_analysis_parameters_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_analysis_parameters(dealii::ParameterHandler &prm);

  /**
   * A steady state, its stability, or a branch of them. Null for the type "time
   * evolution".
   */
  std::unique_ptr<Task>
  make_analysis(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
