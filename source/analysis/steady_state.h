#ifndef sphereflow_analysis_steady_state_h
#define sphereflow_analysis_steady_state_h

#include "analysis/linearization.h"

namespace SphereFlow::Analysis
{
  struct NewtonSettings
  {
    double       tolerance;
    unsigned int max_iterations;
  };

  struct SteadyState
  {
    /** If the search has not converged, the state is its best iterate. */
    State state;
    bool  has_converged;
    /** The list has the relative residual of each iterate, from the guess on. */
    std::vector<double> residuals;
  };

  /**
   * Return whether each coefficient up to @p degree has a steady equation of its own
   * under @p model, as in the Stokes equations.
   */
  bool
  is_diagonal(const Model &model, unsigned int degree);

  /**
   * Find the steady state near @p guess, whether it is stable or not. With @p may_travel
   * and a guess that is not zonal, the speed of the frame is an unknown too. Free
   * rotations stay as they are in the guess.
   *
   * Diagonal equations are solved directly, and a torque on their free rotations is
   * ignored. All others need Parts::nox, and do not converge without it.
   */
  SteadyState
  find_steady_state(NavierStokes         &equations,
                    double                time,
                    const Coefficients   &guess,
                    bool                  may_travel,
                    const NewtonSettings &settings);

  /**
   * Return |du/dt| of @p state over the size of its terms. This function is compiled only
   * if Parts::nox is on.
   */
  double
  relative_residual(NavierStokes &equations, double time, const State &state);

  /**
   * Do what find_steady_state() does by Newton's method. This function is compiled only
   * if Parts::nox is on.
   */
  SteadyState
  find_by_newton(NavierStokes         &equations,
                 double                time,
                 const Coefficients   &guess,
                 bool                  may_travel,
                 const NewtonSettings &settings);
} // namespace SphereFlow::Analysis

#endif
