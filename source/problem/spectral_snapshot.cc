#include "problem/spectral_snapshot.h"

#include <sphereflow/equations/term.h>

namespace SphereFlow
{
  Postprocess::Budget
  spectral_budget(NavierStokes       &equations,
                  const Coefficients &flow,
                  const Coefficients &force)
  {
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
