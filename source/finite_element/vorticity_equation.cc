#include "finite_element/vorticity_equation.h"

#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/equations/term.h>

#include "base/stopwatch.h"
#include "finite_element/advection.h"

namespace SphereFlow::FiniteElement
{
  bool
  VorticityEquation::supports(const Term &term, const Model &model)
  {
    constexpr unsigned int beyond_any_mesh = 20000;
    for (unsigned int l = 2; l <= beyond_any_mesh; ++l)
      if (term.damping_rate(model, l) != term.damping_rate(model, 1))
        return false;
    return term.is_diagonal(model);
  }


  VorticityEquation::VorticityEquation(const Space &space,
                                       const Model &model,
                                       Force       *force)
    : space(space)
    , model(model)
    , force(force)
    , inverse_masses(space.nodes.size())
    , poisson(space.stiffness)
    , last_source(space.nodes.size())
  {
    for (const auto &[name, term] : model.all_terms())
      {
        Assert(supports(*term, model), dealii::ExcNotImplemented());
        drag += term->damping_rate(model, 1);
      }

    diagonal.add_zeros(space.nodes.size());
    // The lowest nonzero eigenvalue of -Laplace on the unit sphere is 2, so with these
    // weights the norm of the vorticity bounds the norm of the velocity.
    weights = space.masses;
    weights *= model.radius * model.radius / 2;

    for (std::size_t i = 0; i < size(); ++i)
      {
        inverse_masses[i] = 1 / space.masses[i];
        stiffness_bound =
          std::max(stiffness_bound,
                   2 * space.stiffness.diag_element(i) * inverse_masses[i]);
      }

    // Pinning one node fixes the constant of the Poisson problem, and changes nothing
    // else if the right-hand side has mean zero.
    Vector pin(size());
    pin[0] = 1;
    poisson.factorize(pin, 1);
  }


  Vector
  VorticityEquation::interpolate(const Coefficients &flow) const
  {
    const std::vector<double> values =
      SpectralFunction::scalar(vorticity_of(flow, model.radius)).values_at(space.nodes);
    Vector vorticity(values.begin(), values.end());
    vorticity.add(-space.mean(vorticity));
    return vorticity;
  }


  Vector
  VorticityEquation::stream_function(const Vector &vorticity) const
  {
    AssertDimension(vorticity.size(), size());

    const double mean = space.mean(vorticity);
    Vector       psi(size());
    for (std::size_t i = 0; i < size(); ++i)
      psi[i] = space.masses[i] * (mean - vorticity[i]);
    poisson.solve(psi);
    psi.add(-space.mean(psi));
    return psi;
  }


  Vector
  VorticityEquation::absolute(const Vector &vorticity) const
  {
    Vector q = model.advection ? vorticity : Vector(size());
    for (std::size_t i = 0; i < size(); ++i)
      q[i] += 2 * model.rotation_rate * space.nodes[i][2];
    return q;
  }


  Vector
  VorticityEquation::head(const Vector &vorticity) const
  {
    Vector result =
      space.weighted_stiffness(absolute(vorticity), stream_function(vorticity));
    poisson.solve(result);
    result *= model.radius * model.radius;
    return result;
  }


  const Vector &
  VorticityEquation::source(const double time)
  {
    if (force != nullptr)
      if (const Coefficients &value = force->value(time);
          value.degree() != last_force.degree() ||
          value.get_vector() != last_force.get_vector())
        {
          last_force  = value;
          last_source = interpolate(value);
        }
    return last_source;
  }


  Vector
  VorticityEquation::damping(const Vector &vorticity) const
  {
    const double diffusivity = model.viscosity / (model.radius * model.radius);
    const double growth      = diffusivity * int(model.viscous_operator) - drag;
    // The mean is taken off, so that its rounding error does not grow.
    const double mean = space.mean(vorticity);
    Vector       result(size());
    space.stiffness.vmult(result, vorticity);
    for (std::size_t i = 0; i < size(); ++i)
      result[i] =
        growth * (vorticity[i] - mean) - diffusivity * inverse_masses[i] * result[i];
    return result;
  }


  void
  VorticityEquation::compute_remainder(const double  time,
                                       const Vector &vorticity,
                                       Vector       &result)
  {
    const Stopwatch stopwatch;
    result = 0;
    add_advection(space, stream_function(vorticity), absolute(vorticity), result);
    nonlinear_seconds += stopwatch.seconds();
    result.scale(inverse_masses);
    result.add(1, damping(vorticity), 1, source(time));
  }


  void
  VorticityEquation::linearize(const Vector &vorticity)
  {
    base_psi       = stream_function(vorticity);
    base_vorticity = absolute(vorticity);
  }


  void
  VorticityEquation::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    const Stopwatch stopwatch;
    result = 0;
    if (model.advection)
      add_advection(space, base_psi, v, result);
    add_advection(space, stream_function(v), base_vorticity, result);
    nonlinear_seconds += stopwatch.seconds();
    result.scale(inverse_masses);
    result += damping(v);
  }


  void
  VorticityEquation::precondition(const double  alpha,
                                  const double  beta,
                                  const Vector &v,
                                  Vector       &result)
  {
    const double shift  = alpha + beta * drag > 0 ? alpha + beta * drag : 1;
    const double amount = beta * model.viscosity / (model.radius * model.radius * shift);
    result.equ(1 / shift, v);
    if (amount * stiffness_bound < 1)
      return;

    const double rounded = std::exp2(std::round(std::log2(amount)));
    if (!diffusion)
      diffusion.emplace(space.stiffness);
    if (std::exchange(factorized_diffusion, rounded) != rounded)
      diffusion->factorize(space.masses, rounded);
    result.scale(space.masses);
    diffusion->solve(result);
  }


  double
  VorticityEquation::norm(const Vector &error) const
  {
    return std::sqrt(std::abs(2 * inner_product(stream_function(error), error)));
  }


  double
  VorticityEquation::next_kink(const double time) const
  {
    return force == nullptr ? TimeStepping::never : force->next_kink(time);
  }
} // namespace SphereFlow::FiniteElement
