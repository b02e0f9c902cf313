#include "analysis/steady_state.h"

#include <sphereflow/discretization/norms.h>

#include "base/parts.h"

namespace SphereFlow::Analysis
{
  namespace
  {
    SteadyState
    solve_directly(NavierStokes &equations, const double time, const Coefficients &guess)
    {
      const Model        &model = equations.get_model();
      const FreeRotations free  = free_rotations(model);
      Vector              remainder(equations.size());
      equations.remainder(time, guess.get_vector(), remainder);
      Coefficients source = equations.to_coefficients(remainder);
      source.add(-1, free.part_of(source));

      Coefficients flow = free.part_of(guess).truncated(guess.degree());
      for (unsigned int l = 1; l <= flow.degree(); ++l)
        {
          const double rate = model.damping_rate(l);
          for (unsigned int m = 0; m <= l; ++m)
            if (const std::complex factor(rate, -model.frequency(l, m)); factor != 0.)
              flow.set(l, m, source(l, m) / factor);
        }

      const auto residual_of = [&](const Coefficients &u) {
        Vector change(equations.size());
        equations.get_diagonal().vmult_add(change, u.get_vector());
        const double terms = equations.norm(change) + l2_norm(source);
        change += source.get_vector();
        return terms == 0 ? 0 : equations.norm(change) / terms;
      };
      return {{flow},
              std::isfinite(l2_norm(flow)),
              {residual_of(guess), residual_of(flow)}};
    }
  } // namespace


  bool
  is_diagonal(const Model &model, const unsigned int degree)
  {
    for (unsigned int l = 2; l <= degree; ++l)
      if (model.damping_rate(l) == 0)
        return false;
    return model.geometry.is_sphere() && !model.advection && !has_coupling_terms(model);
  }


  SteadyState
  find_steady_state(NavierStokes                          &equations,
                    const double                           time,
                    const Coefficients                    &guess,
                    [[maybe_unused]] const bool            may_travel,
                    [[maybe_unused]] const NewtonSettings &settings)
  {
    if (is_diagonal(equations.get_model(), guess.degree()))
      return solve_directly(equations, time, guess);
    if constexpr (Parts::nox.is_on())
      return find_by_newton(equations, time, guess, may_travel, settings);
    else
      return {{guess}, false, {}};
  }
} // namespace SphereFlow::Analysis
