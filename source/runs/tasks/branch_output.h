#ifndef sphereflow_runs_tasks_branch_output_h
#define sphereflow_runs_tasks_branch_output_h

#include "runs/steady/steady_problem.h"
#include "runs/tasks/continuation_parameter.h"

namespace SphereFlow
{
  /**
   * Follow the branch of steady states of @p problem from @p start, as @p parameter
   * changes the @p equations. Each state goes to @p write_state, and the files `branch`
   * and `crossings` are written as the branch grows. Throw ExcRunFailed if it stops short
   * of its end. This function is compiled only if Parts::loca is on.
   */
  void
  follow_branch(const Problem                                      &problem,
                NavierStokes                                       &equations,
                ContinuationParameter                              &parameter,
                const SteadySolution                               &start,
                const std::function<void(const Analysis::State &)> &write_state);
} // namespace SphereFlow

#endif
