#ifndef sphereflow_analysis_newton_h
#define sphereflow_analysis_newton_h

#include "analysis/steady_equations.h"

namespace SphereFlow::Analysis
{
  struct NewtonSettings
  {
    double       tolerance;
    unsigned int max_iterations;
  };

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


  struct SteadyState
  {
    State               state;
    bool                has_converged;
    std::vector<double> residuals;
  };

  /**
   * Find the steady state near @p guess, whether it is stable or not. With @p may_travel
   * and a guess that is not zonal, the speed of the frame is an unknown too.
   */
  SteadyState
  find_steady_state(NavierStokes         &equations,
                    double                time,
                    const Coefficients   &guess,
                    bool                  may_travel,
                    const NewtonSettings &settings);
} // namespace SphereFlow::Analysis

#endif
