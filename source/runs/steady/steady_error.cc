#include "runs/steady/steady_error.h"

#include <sphereflow/discretization/norms.h>

#include "base/cancellation.h"
#include "base/format.h"

namespace SphereFlow
{
  namespace
  {
    /** Newton's method does not always get below this residual, because of rounding. */
    constexpr double tightest_residual = 1e-13;

    /**
     * An estimate up to this share of the target passes, which leaves room for the twin's
     * own error.
     */
    constexpr double acceptable_share = 0.5;
  } // namespace


  double
  steady_error(const Problem &problem, const Analysis::State &state)
  {
    const double   time     = problem.context.start_time;
    const Accuracy accuracy = Accuracy{state.flow.degree(),
                                       problem.settings.relative_tolerance,
                                       problem.settings.absolute_tolerance}
                                .finer();
    WholeData data(problem, accuracy.degree);
    // The twin's tolerance is so tight that the error of Newton's method shows too.
    const Problem::Pointer twin =
      plain_variant(problem,
                    accuracy,
                    {{"Analysis/Tolerance", format_exact(tightest_residual)},
                     {"Analysis/Maximum iterations", "12"},
                     {"Analysis/Perturbation", "0"},
                     {"Analysis/Travelling waves", state.speed != 0 ? "true" : "false"}},
                    data.aliasing_degree(accuracy.degree));
    const SteadySolution finer = solve_steady_problem(*twin, state.flow, {});
    if (!finer.has_converged &&
        !std::any_of(finer.residuals.begin(),
                     finer.residuals.end(),
                     [](const double residual) { return residual <= 1e-10; }))
      throw ExcRunFailed(
        "The steady state has no error estimate, since its twin of degree " +
        std::to_string(accuracy.degree) +
        " finds none near it. So it may belong to its own degree alone. Raise "
        "'Discretization/Degree'.");

    const TangentField truth  = twin->context.model.velocity(time, finer.state.flow);
    const double       unseen = data.steady_norm_above(accuracy.degree, truth.flow);
    const double       absolute =
      std::hypot(twin->context.model.geometry.distance(
                   truth, problem.context.model.velocity(time, state.flow)),
                 unseen);
    return absolute == 0 ? 0 : absolute / std::hypot(l2_norm(truth), unseen);
  }


  SteadySolution
  solve_under_control(const Problem      &problem,
                      const ErrorControl &control,
                      const Reporter     &report)
  {
    if (control.target == 0)
      {
        SteadySolution solution =
          solve_steady_problem(problem, problem.initial_flow, report);
        if (control.estimates && solution.has_converged)
          solution.estimated_error = steady_error(problem, solution.state);
        return solution;
      }

    // The twin vouches for the state, so the tail of its spectrum needs no warning.
    Problem::Changes changes = {
      {"Postprocess/Resolution/Acceptable tail", "1"},
      {"Analysis/Tolerance",
       format_exact(std::min(newton_settings(problem).tolerance,
                             std::max(1e-3 * control.target, tightest_residual)))}};
    Coefficients guess         = problem.initial_flow;
    double       earlier_error = HUGE_VAL;
    for (unsigned int degree = problem.context.degree;;)
      {
        throw_if_cancelled();
        changes["Discretization/Degree"] = std::to_string(degree);
        const Problem::Pointer variant = problem.variant(changes, problem.context.report);
        // A free rotation stays as in the guess, so it comes from the finer projection.
        const FreeRotations free = free_rotations(variant->context.model);
        guess                    = guess.truncated(degree);
        guess.add(-1, free.part_of(guess));
        guess.add(1, free.part_of(variant->initial_flow));
        SteadySolution solution = solve_steady_problem(*variant, guess, report);
        solution.variant        = variant;
        if (!solution.has_converged)
          return solution;

        const double error =
          solution.estimated_error.emplace(steady_error(*variant, solution.state));
        report.note("At degree " + std::to_string(degree) + ", the estimated error is " +
                    format_rounded(error, 2) + ".");
        if (error <= acceptable_share * control.target)
          return solution;

        // At best, each further step in the degree gains as much as the last one has for
        // its length.
        const unsigned int next = Accuracy{degree, 0, 0}.finer().degree;
        const double       gain_to_limit =
          std::pow(error / earlier_error,
                   (double(control.highest_degree) - degree) / (0.28 * degree));
        const bool is_stuck = error < 1e-11 && error > earlier_error / 2;
        if (is_stuck || degree == control.highest_degree ||
            (degree > 500 && !(error * gain_to_limit <= control.target)))
          throw ExcRunFailed("The target error " + format_exact(control.target) +
                             " is out of reach. At degree " + std::to_string(degree) +
                             " the estimated error of the steady state is " +
                             format_rounded(error) + ".\n" +
                             (is_stuck ? "Rounding leaves that much. Raise the target." :
                                         "It would take a degree above the limit: " +
                                           control.degree_limit +
                                           ". Raise the target or that limit. Rough data "
                                           "and little viscosity need high degrees."));
        degree                           = std::min(next, control.highest_degree);
        earlier_error                    = error;
        guess                            = solution.state.flow;
        changes["Analysis/Perturbation"] = "0";
      }
  }
} // namespace SphereFlow
