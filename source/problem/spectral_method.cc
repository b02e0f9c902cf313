#include <sphereflow/discretization/norms.h>

#include "equations/passive_transport.h"
#include "problem/method.h"
#include "problem/spectral_snapshot.h"

namespace SphereFlow
{
  namespace
  {
    class SpectralMethod : public Method
    {
    public:
      SpectralMethod(const Problem    &problem,
                     const Model      &model,
                     Force            *force,
                     const Passengers &passengers)
        : context(problem.context)
        , force(force)
        , equations(model, context.degree, force, problem.communicator, problem.rule)
      {
        if (!passengers.empty())
          transport.emplace(equations, problem.initial_flow, passengers);
      }

      std::string
      description() const override
      {
        return "Spectral method of degree " + std::to_string(context.degree) + ": " +
               std::to_string(DoFHandler(context.degree).n_dofs()) + " unknowns, " +
               std::to_string(context.rule.n_latitudes) + " x " +
               std::to_string(context.rule.n_longitudes) + " quadrature points";
      }

      TimeStepping::System &
      get_system() override
      {
        return transport ? static_cast<TimeStepping::System &>(*transport) : equations;
      }

      NavierStokes &
      get_spectral_equations() override
      {
        return equations;
      }

      Vector
      initial_state(const Coefficients &flow) override
      {
        const Vector own   = equations.to_state(flow);
        Vector       state = transport ? transport->get_initial_state() : own;
        std::copy(own.begin(), own.end(), state.begin());
        return state;
      }

      Vector
      flow_of(const Vector &state) const override
      {
        return transport ? equations.gather(transport->block(state)) :
                           equations.gather(state);
      }

      Coefficients
      to_coefficients(const Vector &flow) const override
      {
        return {DoFHandler(context.degree), flow};
      }

      double
      distance(const Vector &flow, const Coefficients &other) const override
      {
        return l2_distance(to_coefficients(flow), other);
      }

      Postprocess::Budget
      budget(const double time, const Vector &flow) override
      {
        return spectral_budget(equations, time, to_coefficients(flow), force_at(time));
      }

      void
      describe(const Vector &state, Postprocess::Snapshot &snapshot) override
      {
        snapshot.force = force_at(snapshot.time);
        snapshot.flow  = to_coefficients(flow_of(state));
        snapshot.gradient_part =
          equations.get_model().velocity(snapshot.time, snapshot.flow).gradient_part;
        snapshot.energy = energy(snapshot.velocity());
        snapshot.enstrophy =
          enstrophy(snapshot.flow, context.model.radius, context.model.geometry);
        if (transport)
          snapshot.passengers = transport->passengers_of(state);
      }

      SharedSurface
      surface(double /*time*/, const Vector & /*state*/) override
      {
        return nullptr;
      }

      double
      nonlinear_seconds() const override
      {
        return equations.get_nonlinear_seconds();
      }

    private:
      const Coefficients &
      force_at(const double time)
      {
        return force != nullptr ? force->value(time) : no_force;
      }

      const Context                  &context;
      Force *const                    force;
      const Coefficients              no_force;
      NavierStokes                    equations;
      std::optional<PassiveTransport> transport;
    };
  } // namespace


  std::unique_ptr<Method>
  make_spectral_method(const Problem    &problem,
                       const Model      &model,
                       Force            *force,
                       const Passengers &passengers)
  {
    return std::make_unique<SpectralMethod>(problem, model, force, passengers);
  }
} // namespace SphereFlow
