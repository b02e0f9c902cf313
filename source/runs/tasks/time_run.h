#ifndef sphereflow_runs_tasks_time_run_h
#define sphereflow_runs_tasks_time_run_h

#include "runs/pipeline/output_times.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_time_run_parameters(dealii::ParameterHandler &prm);

  /** Those of "Output/Interval". */
  OutputTimes
  parse_output_times(const dealii::ParameterHandler &prm, const Context &context);

  /** Step from the start time or a checkpoint to the end time, with output on the way. */
  std::unique_ptr<Task>
  make_time_run(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
