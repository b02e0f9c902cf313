#include "problem/spectral_snapshot.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/term.h>

namespace SphereFlow
{
  Postprocess::Budget
  spectral_budget(NavierStokes       &equations,
                  const double        time,
                  const Coefficients &flow,
                  const Coefficients &force)
  {
    equations.set_time(time);
    const Model &model = equations.get_model();
    const auto   add   = [&](Rates &sum, const double sign, const Coefficients &change) {
      for (const Rates &rates : rates_by_degree(flow, change, model.radius))
        {
          sum.energy += sign * rates.energy;
          sum.enstrophy += sign * rates.enstrophy;
        }
    };

    Postprocess::Budget budget;
    add(budget.input, 1, force);
    add(budget.dissipation, 1, flow.scaled([&](const unsigned int l) {
      return model.damping_rate(l);
    }));
    for (const auto &[name, term] : model.explicit_terms())
      add(term->dissipates() ? budget.dissipation : budget.input,
          term->dissipates() ? -1 : 1,
          term->value(model, equations.get_transforms(), flow));
    if (!model.divergence)
      return budget;

    // The gradient part is prescribed, so its input is its change and all that it loses.
    const Coefficients &gradient_part = model.gradient_part;
    Coefficients        loss          = gradient_part.scaled(
      [&](const unsigned int l) { return model.gradient_damping_rate(l); });
    for (const auto &[name, term] : model.explicit_terms())
      if (term->dissipates())
        loss.add(-1,
                 flow_with_stream_function(
                   term->potential(model, equations.get_transforms(), flow),
                   model.radius));
    budget.dissipation.energy += inner_product(gradient_part, loss);
    loss.add(1, model.divergence->time_derivative(time));
    budget.input.energy += inner_product(gradient_part, loss);
    return budget;
  }


  void
  add_derived_fields(NavierStokes             &equations,
                     const double              time,
                     const Postprocess::Needs &needs,
                     Postprocess::Snapshot    &snapshot)
  {
    if (needs.pressure)
      snapshot.pressure = equations.pressure(time, snapshot.flow);
    if (needs.advection && equations.get_model().advection)
      snapshot.advection = equations.advection(snapshot.flow);
  }
} // namespace SphereFlow
