#ifndef sphereflow_runs_steady_steady_error_h
#define sphereflow_runs_steady_steady_error_h

#include "runs/error_control/error_control.h"
#include "runs/steady/steady_problem.h"

namespace SphereFlow
{
  /**
   * Return the relative L2 error of the velocity of @p state, a steady state of
   * @p problem. It is the distance to the state of a twin, together with what the data
   * has beyond the twin's degree. Throw ExcRunFailed if the twin finds no state.
   */
  double
  steady_error(const Problem &problem, const Analysis::State &state);

  /**
   * Search for the steady state of @p problem from its initial velocity, with the error
   * estimate that @p control asks for. For a target, the degree rises until the target
   * is met, and ExcRunFailed is thrown if it is out of reach.
   */
  SteadySolution
  solve_under_control(const Problem      &problem,
                      const ErrorControl &control,
                      const Reporter     &report);
} // namespace SphereFlow

#endif
