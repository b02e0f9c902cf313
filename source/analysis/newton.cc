#include "analysis/newton.h"

#include <sphereflow/discretization/norms.h>

#include "solvers/status_test.h"

#include <NOX_Solver_Factory.H>
#include <Teuchos_ParameterList.hpp>

namespace SphereFlow::Analysis
{
  using Solvers::NoxVector;

  namespace
  {
    /**
     * Return the angular speed at which the pattern of @p flow moves, by least squares.
     */
    double
    pattern_speed(NavierStokes &equations, const double time, const Coefficients &flow)
    {
      Vector change(equations.size());
      Vector turned(equations.size());
      equations.right_hand_side(time, flow.get_vector(), change);
      add_turn(flow.degree(), 1, flow.get_vector(), turned);
      return -equations.inner_product(change, turned) /
             equations.inner_product(turned, turned);
    }
  } // namespace


  NewtonResult
  solve(Solvers::NonlinearProblem                   &problem,
        const Solvers::VectorSpace                  &space,
        const Vector                                &guess,
        const NewtonSettings                        &settings,
        const std::function<double(const Vector &)> &measure)
  {
    NewtonResult result{false, guess, {}};
    const auto   check = [&](const NOX::Solver::Generic &newton) {
      const Vector &x        = NoxVector::values_of(newton.getSolutionGroup().getX());
      const double  residual = measure(x);
      if (std::all_of(result.residuals.begin(),
                      result.residuals.end(),
                      [&](const double earlier) { return residual < earlier; }))
        result.best = x;
      result.residuals.push_back(residual);
      return result.has_converged = residual <= settings.tolerance;
    };

    const auto parameters = Teuchos::parameterList();
    parameters->sublist("Printing").set("Output Information", 0);
    parameters->sublist("Line Search")
      .set("Method", "Backtrack")
      .sublist("Backtrack")
      .set("Minimum Step", 1e-4)
      .set("Recovery Step", 1e-2);
    NOX::Solver::buildSolver(
      Teuchos::rcp(new Solvers::NewtonGroup(problem, space, guess)),
      Teuchos::rcp(new Solvers::StatusTest(settings.max_iterations, check)),
      parameters)
      ->solve();
    return result;
  }


  double
  relative_residual(NavierStokes &equations, const double time, const State &state)
  {
    return SteadyEquations(equations, time, state, false).relative_residual(state);
  }


  SteadyState
  find_by_newton(NavierStokes         &equations,
                 const double          time,
                 const Coefficients   &guess,
                 const bool            may_travel,
                 const NewtonSettings &settings)
  {
    const bool      is_wave = may_travel && !is_zonal(guess);
    const State     start{guess, is_wave ? pattern_speed(equations, time, guess) : 0};
    SteadyEquations problem(equations, time, start, is_wave);
    // Beside the terms of a flow that has run away, any force that is not balanced looks
    // small. So the size of the terms may grow only by a limited factor.
    const double       growth = std::max(1e-5 / settings.tolerance, 1.);
    const NewtonResult result =
      solve(problem, problem.space, problem.pack(start), settings, [&](const Vector &x) {
        return problem.relative_residual(problem.unpack(x), growth);
      });
    State state = problem.unpack(result.best);

    // A flow that has not become a wave has no speed and no phase to hold, so it is
    // solved for again in a frame at rest.
    if (is_wave &&
        (!result.has_converged ||
         l2_distance(state.flow, zonal_part(state.flow)) < 1e-6 * l2_norm(guess)))
      {
        SteadyState at_rest =
          find_by_newton(equations,
                         time,
                         result.has_converged ? zonal_part(state.flow) : guess,
                         false,
                         settings);
        if (result.has_converged)
          at_rest.residuals.insert(at_rest.residuals.begin(),
                                   result.residuals.begin(),
                                   result.residuals.end() - 1);
        if (at_rest.has_converged)
          return at_rest;
      }
    return {state, result.has_converged, result.residuals};
  }
} // namespace SphereFlow::Analysis
