#ifndef sphereflow_analysis_newton_h
#define sphereflow_analysis_newton_h

#include "analysis/steady_equations.h"
#include "analysis/steady_state.h"

namespace SphereFlow::Analysis
{
  struct NewtonResult
  {
    bool has_converged;
    /** The best iterate is the one with the smallest residual. */
    Vector best;
    /** The list has the residual of each iterate, from the guess on. */
    std::vector<double> residuals;
  };

  /**
   * Solve @p problem by NOX's Newton method with backtracking. The function @p measure
   * gives the residual that must meet the tolerance.
   */
  NewtonResult
  solve(Solvers::NonlinearProblem                   &problem,
        const Solvers::VectorSpace                  &space,
        const Vector                                &guess,
        const NewtonSettings                        &settings,
        const std::function<double(const Vector &)> &measure);
} // namespace SphereFlow::Analysis

#endif
