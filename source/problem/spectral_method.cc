#include <sphereflow/discretization/norms.h>

#include "equations/passive_transport.h"
#include "problem/method.h"

namespace SphereFlow
{
  namespace
  {
    class SpectralMethod : public Method
    {
    public:
      explicit SpectralMethod(Problem &problem)
        : problem(problem)
        , context(problem.context)
        , equations(context.model,
                    context.degree,
                    problem.force.if_any(),
                    problem.communicator,
                    context.rule)
      {
        if (!problem.passengers.empty())
          transport.emplace(equations, problem.initial_flow, problem.passengers);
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

      Vector
      initial_state() override
      {
        return transport ? transport->get_initial_state() :
                           equations.to_state(problem.initial_flow);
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
        const Model             &model = context.model;
        const Coefficients       u     = to_coefficients(flow);
        const std::vector<Rates> input =
          rates_by_degree(u, problem.force.value(time), model.radius);
        const std::vector<Rates> content = rates_by_degree(u, u, model.radius);
        Postprocess::Budget      total;
        for (unsigned int l = 1; l <= u.degree(); ++l)
          for (const auto quantity : {&Rates::energy, &Rates::enstrophy})
            {
              total.input.*quantity += input[l].*quantity;
              total.dissipation.*quantity += model.damping_rate(l) * content[l].*quantity;
            }
        // The ground does no work, but it is a source of relative vorticity.
        if (model.topography)
          total.input.enstrophy +=
            inner_product(*model.topography,
                          vorticity_of(equations.advection(u), -model.radius));
        return total;
      }

      void
      describe(const Vector             &state,
               const Postprocess::Needs &needs,
               Postprocess::Snapshot    &snapshot) override
      {
        snapshot.flow      = to_coefficients(flow_of(state));
        snapshot.energy    = energy(snapshot.flow);
        snapshot.enstrophy = enstrophy(snapshot.flow, context.model.radius);
        if (transport)
          snapshot.passengers = transport->passengers_of(state);
        if (needs.pressure)
          snapshot.pressure = equations.pressure(snapshot.time, snapshot.flow);
        if (needs.advection && context.model.advection)
          snapshot.advection = equations.advection(snapshot.flow);
      }

      std::optional<double>
      nonlinear_seconds() const override
      {
        return equations.get_nonlinear_seconds();
      }

    private:
      Problem                        &problem;
      const Context                  &context;
      NavierStokes                    equations;
      std::optional<PassiveTransport> transport;
    };
  } // namespace


  std::unique_ptr<Method>
  make_spectral_method(Problem &problem)
  {
    return std::make_unique<SpectralMethod>(problem);
  }
} // namespace SphereFlow
