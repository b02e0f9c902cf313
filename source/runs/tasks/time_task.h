#ifndef sphereflow_runs_tasks_time_task_h
#define sphereflow_runs_tasks_time_task_h

#include "runs/tasks/task.h"

namespace SphereFlow
{
  /**
   * Return the task of a plain time evolution. The task makes one time run or, for a
   * target error, as many as it takes to meet the target.
   */
  std::unique_ptr<Task>
  make_time_task(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
