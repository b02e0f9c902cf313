#include "runs/steady/steady_problem.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/diagnostics.h>

#include "analysis/stability.h"
#include "analysis/term_checks.h"
#include "base/format.h"
#include "base/parts.h"
#include "problem/whole_data.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Throw ExcBadParameter if the force or the divergence speeds up a free rotation for
     * ever.
     */
    void
    require_no_torque(const Problem &problem)
    {
      const Context      &context = problem.context;
      const FreeRotations free    = free_rotations(context.model);
      if (free.empty() || problem.manufactured || !problem.is_driven())
        return;

      // Of the divergence on the sphere, only degree 2 has a torque.
      const Geometry &geometry = context.model.geometry;
      NavierStokes    equations(context.model, geometry.is_sphere() ? 2 : context.degree);
      TimeStepping::Vector of_divergence(equations.size());
      equations.remainder(context.start_time,
                          TimeStepping::Vector(equations.size()),
                          of_divergence);
      const auto torque_of = [&](const Coefficients &force) {
        Coefficients torque = equations.to_coefficients(of_divergence);
        torque.add(1, force);
        return free.part_of(torque);
      };
      const Coefficients force = problem.force->value(context.start_time);
      const double       rounding =
        (1e-9 + geometry.misfit()) *
        (l2_norm(force) + (geometry.is_sphere() ? 0 : equations.norm(of_divergence)) +
         std::abs(context.model.rotation_rate) *
           l2_norm(context.model.velocity(context.start_time, problem.initial_flow)
                     .gradient_part));
      if (l2_norm(torque_of(force)) <= rounding)
        return;

      // The quadrature of a rough formula can make a torque where there is none.
      const Coefficients whole =
        WholeData(problem, context.degree).get_force().value(context.start_time);
      const Coefficients torque = torque_of(whole);
      const double       doubt  = std::min(3 * l2_distance(torque, torque_of(force)),
                                    std::sqrt(energy_spectrum(whole).back()));
      if (l2_norm(torque) <= rounding + doubt)
        return;
      std::vector<std::string> parts;
      for (unsigned int axis = 0; axis < 3; ++axis)
        {
          const double part =
            angular_momentum({torque}, context.model.radius, geometry)[axis];
          parts.push_back(
            format_rounded(std::abs(part) > rounding * context.model.radius ? part : 0));
        }
      throw ExcBadParameter(problem.force->models.empty() ? "Model/Divergence" :
                                                            "Forcing/List of model names",
                            "there is no steady state, since the net torque (" +
                              join(parts) +
                              ") speeds up a rigid rotation that nothing damps. "
                              "Take the torque out of the force, or set a 'Model/Drag'.");
    }


    bool
    is_zonal_problem(const Problem &problem, NavierStokes &equations)
    {
      // A rigid rotation as fast as the guess is added, so that terms which vanish at
      // rest show too.
      const double size  = l2_norm(problem.initial_flow);
      Coefficients zonal = Analysis::zonal_part(problem.initial_flow);
      zonal.set(1, 0, zonal(1, 0) + (size > 0 ? 2 * size : 1));
      equations.set_time(problem.context.start_time);
      return Analysis::is_zonal(problem.force->value(problem.context.start_time)) &&
             Analysis::is_zonal(equations.get_model().gradient_part) &&
             Analysis::has_zonal_terms(equations.get_model(),
                                       equations.get_transforms(),
                                       zonal);
    }
  } // namespace


  bool
  stands_for_steady_state(const dealii::ParameterHandler &prm)
  {
    const std::string type = prm.get({"Analysis"}, "Type");
    return type == "steady state" ||
           (type == "stability" && prm.get({"Analysis"}, "Base state") == "steady state");
  }


  void
  require_steady_formulas(const Problem &problem)
  {
    const dealii::ParameterHandler &prm        = problem.parameters.prm;
    const std::string               divergence = prm.get({"Model"}, "Divergence");
    if (problem.manufactured ?
          problem.manufactured->depends_on_time :
          !divergence.empty() &&
            Formula(divergence, prm.get({"Model"}, "Constants")).depends_on_time())
      throw ExcBadParameter("Analysis/Type",
                            std::string("this analysis has no time, but ") +
                              (problem.manufactured ? "the manufactured solution" :
                                                      "'Model/Divergence'") +
                              " has t in it. Leave t out, or choose the time evolution.");
  }


  void
  check_steady_problem(const Problem &problem)
  {
    require_steady_formulas(problem);
    if (!Analysis::is_diagonal(problem.context.model, problem.context.degree))
      for_entry("Analysis/Type", [] {
        Parts::nox.require("a steady state with advection, with topography or other "
                           "terms, or without damping");
      });
    if (problem.parameters.prm.get_double({"Analysis"}, "Perturbation") != 0)
      for_entry("Analysis/Perturbation", [&] {
        Parts::anasazi.require("finding the leading mode");
        if (problem.context.model.divergence)
          throw ExcBadInput("modes do not support a divergence. Set it to 0.");
      });
    require_no_torque(problem);
  }


  Analysis::NewtonSettings
  newton_settings(const Problem &problem)
  {
    const dealii::ParameterHandler &prm = problem.parameters.prm;
    return {prm.get_double({"Analysis"}, "Tolerance"),
            static_cast<unsigned int>(
              prm.get_integer({"Analysis"}, "Maximum iterations"))};
  }


  std::string
  SteadySolution::failure() const
  {
    std::vector<std::string> shown;
    for (std::size_t k = residuals.size() - std::min<std::size_t>(residuals.size(), 8);
         k < residuals.size();
         ++k)
      shown.push_back(format_rounded(residuals[k], 2));
    return "Newton's method did not converge; its last residuals were " + join(shown) +
           ". Start nearer to a steady state, or reach it by continuation from a larger "
           "viscosity.";
  }


  SteadySolution
  solve_steady_problem(const Problem      &problem,
                       const Coefficients &guess,
                       const Reporter     &report)
  {
    const Context                  &context = problem.context;
    const dealii::ParameterHandler &prm     = problem.parameters.prm;
    NavierStokes                    equations(
      context.model, context.degree, problem.force->if_any(), {}, problem.rule);
    const bool may_travel = prm.get_bool({"Analysis"}, "Travelling waves") &&
                            context.model.geometry.is_sphere() &&
                            is_zonal_problem(problem, equations);

    const auto converge = [&](const Coefficients &start) {
      Analysis::SteadyState found = Analysis::find_steady_state(
        equations, context.start_time, start, may_travel, newton_settings(problem));
      for (std::size_t k = 0; k < found.residuals.size(); ++k)
        report.note("Newton iteration " + std::to_string(k) + ": residual " +
                    format_rounded(found.residuals[k]));
      if (found.has_converged)
        report.note(found.state.speed == 0 ?
                      "Found a steady state" :
                      "Found a wave that travels eastwards at the angular speed " +
                        format_rounded(found.state.speed, 10));
      return found;
    };
    Analysis::SteadyState found = converge(guess.truncated(context.degree));

    if constexpr (Parts::anasazi.is_on())
      if (const double perturbation = prm.get_double({"Analysis"}, "Perturbation");
          perturbation != 0 && found.has_converged)
        {
          const std::vector<Analysis::Mode> modes = Analysis::leading_modes(
            equations, found.state, prm.get_integer({"Analysis"}, "Eigenvalues"));
          if (modes.empty())
            throw ExcRunFailed(
              "The leading mode for the 'Perturbation' has not converged. Try another "
              "number of 'Eigenvalues', or more viscosity.");
          report.note("Starting again with the mode of " +
                      Analysis::format_eigenvalue(modes[0].eigenvalue) + " added");
          Coefficients &flow = found.state.flow;
          flow.add(perturbation * l2_norm(flow) / l2_norm(modes[0].shape),
                   modes[0].shape);
          found = converge(flow);
        }
    return {found, may_travel, equations.n_evaluations};
  }
} // namespace SphereFlow
