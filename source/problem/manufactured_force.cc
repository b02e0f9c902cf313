#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/navier_stokes.h>

#include "base/format.h"
#include "discretization/whole_projection.h"
#include "equations/rigid_rotations.h"
#include "problem/manufactured_solution.h"
#include "problem/model_parameters.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * This force is what the equations without a force leave over of a manufactured
     * solution. They have twice the solution's degree, so that no product is cut off.
     */
    class ManufacturedForce : public Forcing::Interface
    {
    public:
      ManufacturedForce(ManufacturedSolution::Pointer solution,
                        dealii::ParameterHandler     &prm,
                        const Context                &run)
        : solution(std::move(solution))
        , context(run)
      {
        if (run.report && run.model.hyperviscosity != 0)
          warn_of_rounding();
        if (!has_further_terms(run.model))
          return;
        // A term may have more degrees than any product, and its own data is cut off at
        // the run's degree.
        least_degree   = std::max(run.stated_degree, 64U);
        context.degree = least_degree;
        context.rule   = GaussRectangleRule(least_degree);
        context.report = {};
        parse_model(prm, context);
        context.model.divergence = run.model.divergence;

        const Coefficients &first = ManufacturedForce::value(run.start_time);
        const unsigned int  top   = first.degree() - first.degree() / 10;
        if (const double tail = l2_distance(first, first.truncated(top));
            tail > 1e-6 * l2_norm(first))
          run.report.warn(
            "the terms make the manufactured force rough: the top tenth of its " +
            std::to_string(first.degree()) + " degrees holds " +
            format_rounded(tail / l2_norm(first), 2) +
            " of it, and about as much is cut off. Raise 'Discretization/Degree' beyond "
            "that.");
      }

      void
      set_model(const Model &model) override
      {
        context.model = model;
        force_time.reset();
        for (auto &[degree, system] : equations)
          system.set_model(model);
      }

      const Coefficients &
      value(const double time) override
      {
        if (force_time == time)
          return force;
        const TangentField   u      = solution->velocity(time);
        NavierStokes        &system = equations_for(u);
        TimeStepping::Vector change(system.size());
        system.right_hand_side(time, system.to_state(u.flow), change);
        force = solution->time_derivative(time).flow;
        add_whole(force, -1, system.to_coefficients(change));
        force_time = time;
        return force;
      }

      Coefficients
      potential(const double time) override
      {
        const TangentField u      = solution->velocity(time);
        NavierStokes      &system = equations_for(u);
        Coefficients       result = solution->pressure(time);
        add_whole(
          result,
          -1,
          system.pressure(time, u.flow).truncated(system.get_transforms().degree()));
        return result.scaled([&](unsigned int) { return 1 / context.model.density; });
      }

    private:
      /**
       * Warn if the damping makes much of the top degrees of the velocity, since those
       * are rounding error.
       */
      void
      warn_of_rounding() const
      {
        const Coefficients damped = solution->velocity(sample_times(context)[2])
                                      .flow.scaled([&](const unsigned int l) {
                                        return context.model.damping_rate(l);
                                      });
        if (const double noise = tail_norm({damped}); noise > 1e-8 * l2_norm(damped))
          context.report.warn(
            "the hyperviscosity magnifies rounding error, so that its part of the "
            "manufactured force is off by about " +
            format_rounded(noise / l2_norm(damped), 1) +
            ". Choose a polynomial, or a lower 'Model/Hyperviscosity order'.");
      }

      NavierStokes &
      equations_for(const TangentField &u)
      {
        const unsigned int degree = std::max(2 * u.degree(), least_degree);
        return equations.try_emplace(degree, context.model, degree).first->second;
      }

      const ManufacturedSolution::Pointer  solution;
      Context                              context;
      unsigned int                         least_degree = 1;
      std::map<unsigned int, NavierStokes> equations;
      Coefficients                         force;
      std::optional<double>                force_time;
    };
  } // namespace


  std::unique_ptr<Forcing::Interface>
  make_manufactured_force(const ManufacturedSolution::Pointer &solution,
                          dealii::ParameterHandler            &prm,
                          const Context                       &context)
  {
    return std::make_unique<ManufacturedForce>(solution, prm, context);
  }
} // namespace SphereFlow
