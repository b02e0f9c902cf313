#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/equations/term.h>

#include "base/stopwatch.h"
#include "discretization/distribution.h"
#include "equations/momentum.h"
#include "time_stepping/sizes.h"

namespace SphereFlow
{
  using Harmonics::Numbering;

  /**
   * The Workspace holds what only some functions need. Each member is made on its first
   * use.
   */
  struct NavierStokes::Workspace
  {
    void
    require_base(const NavierStokes &equations) const
    {
      if (!base && (equations.model.advection || !equations.explicit_terms.empty()))
        throw std::logic_error("Call linearize() before asking for the Jacobian.");
    }

    const Coefficients &
    get_whole_base(const NavierStokes &equations)
    {
      if (!whole_base)
        whole_base = equations.to_coefficients(base.value());
      return *whole_base;
    }

    /** The base is this rank's part of the state of linearize(). */
    std::optional<Vector> base;

    /** Every rank holds the whole state of linearize() here, since the terms need it. */
    std::optional<Coefficients> whole_base;


    std::optional<Transforms> pressure_transforms;
  };


  NavierStokes::NavierStokes(const Model                             &model,
                             const unsigned int                       degree,
                             Force                                   *force,
                             const Communicator                      &communicator,
                             const std::optional<GaussRectangleRule> &rule)
    : System(communicator)
    , degree(DoFHandler(degree).get_degree())
    , force(force)
    , transforms(degree, communicator, rule)
    , products(transforms.get_products())
    , workspace(std::make_unique<Workspace>())
  {
    set_model(model);
    // An unknown with m > 0 stands for the order -m too, and so has the weight 2. The
    // unknowns with m = 0 come first on rank 0.
    weights.reinit(size());
    std::fill(weights.begin(), weights.end(), 2);
    if (communicator.rank() == 0)
      std::fill_n(weights.begin(), degree, 1.);
  }


  NavierStokes::~NavierStokes() = default;


  void
  NavierStokes::set_model(const Model &new_model)
  {
    AssertThrow(new_model.radius > 0, dealii::ExcMessage("The radius must be positive."));

    if (!momentum || new_model.geometry.get_map() != model.geometry.get_map())
      {
        const ConformalMap *map = new_model.geometry.get_map();
        momentum                = map == nullptr ?
                                    make_sphere_momentum(products, get_communicator()) :
                                    make_surface_momentum(*map, products, get_communicator());
        workspace->base.reset();
      }
    model                      = new_model;
    explicit_terms             = model.explicit_terms();
    const Numbering &numbering = products.get_numbering();
    diagonal                   = {};
    diagonal.frequencies.reserve(numbering.size());
    for (unsigned int l = 1; l <= degree; ++l)
      diagonal.rates.push_back(-momentum->damping_rate(model, l));
    for (unsigned int m = numbering.rank; m <= degree; m += numbering.n_ranks)
      if (m == 0)
        diagonal.add_real_block(0, degree);
      else
        {
          std::vector<double> frequencies;
          for (unsigned int l = m; l <= degree; ++l)
            frequencies.push_back(model.frequency(l, m));
          diagonal.add_complex_block(m - 1, frequencies);
        }
  }


  void
  NavierStokes::set_time(const double time)
  {
    if (model.divergence)
      model.gradient_part = model.divergence->gradient_part(time).truncated(degree);
  }


  NavierStokes::Vector
  NavierStokes::to_state(const Coefficients &coefficients) const
  {
    return take_share(coefficients, products.get_numbering());
  }


  Coefficients
  NavierStokes::to_coefficients(const Vector &state) const
  {
    TimeStepping::require_size(state, size());
    return join_shares(state.data(), products.get_numbering(), get_communicator());
  }


  NavierStokes::Vector
  NavierStokes::gather(const Vector &local) const
  {
    TimeStepping::require_size(local, size());
    if (get_communicator().n_ranks() == 1)
      return local;
    return to_coefficients(local).get_vector();
  }


  NavierStokes::Vector
  NavierStokes::scatter(const Vector &whole) const
  {
    return to_state({DoFHandler(degree), whole});
  }


  void
  NavierStokes::compute_remainder(const double time, const Vector &u, Vector &result)
  {
    set_time(time);
    const Stopwatch stopwatch;
    momentum->value(model, u, result);
    nonlinear_seconds += stopwatch.seconds();
    add_terms_and_force(time, u, result);
  }


  void
  NavierStokes::add_terms_and_force(const double time, const Vector &u, Vector &result)
  {
    if (!explicit_terms.empty())
      {
        const Stopwatch    stopwatch;
        const Coefficients flow = to_coefficients(u);
        for (const auto &[name, term] : explicit_terms)
          add_share(term->value(model, transforms, flow),
                    products.get_numbering(),
                    result);
        nonlinear_seconds += stopwatch.seconds();
      }
    if (force != nullptr)
      add_share(force->value(time), products.get_numbering(), result);
  }


  void
  NavierStokes::linearize(const Vector &u)
  {
    TimeStepping::require_size(u, size());
    workspace->base = u;
    workspace->whole_base.reset();
    const Stopwatch stopwatch;
    momentum->linearize(model, u);
    nonlinear_seconds += stopwatch.seconds();
  }


  void
  NavierStokes::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    const Stopwatch stopwatch;
    workspace->require_base(*this);
    momentum->jacobian(model, v, result);
    for (const auto &[name, term] : explicit_terms)
      add_share(term->jacobian(model,
                               transforms,
                               workspace->get_whole_base(*this),
                               to_coefficients(v)),
                products.get_numbering(),
                result);
    nonlinear_seconds += stopwatch.seconds();
  }


  void
  NavierStokes::jacobian_adjoint(const Vector &w, Vector &result)
  {
    TimeStepping::fit_sizes(w, result, size());
    ++n_evaluations;
    const Numbering &numbering = products.get_numbering();
    workspace->require_base(*this);
    momentum->jacobian_adjoint(model, w, result);
    for (const auto &[name, term] : explicit_terms)
      add_share(term->jacobian_adjoint(model,
                                       transforms,
                                       workspace->get_whole_base(*this),
                                       to_coefficients(w)),
                numbering,
                result);

    TimeStepping::DiagonalOperator conjugate = diagonal;
    for (double &frequency : conjugate.frequencies)
      frequency = -frequency;
    conjugate.vmult_add(result, w);
  }


  Coefficients
  NavierStokes::advection(const Coefficients &flow)
  {
    Model inviscid;
    inviscid.radius    = model.radius;
    inviscid.viscosity = inviscid.rotation_rate = 0;

    Vector result(size());
    momentum->value(inviscid, to_state(flow), result);
    return to_coefficients(result);
  }


  Coefficients
  NavierStokes::pressure(const double time, const Coefficients &flow)
  {
    const unsigned int pressure_degree = std::min(2 * degree, 512U);
    if (pressure_degree > degree && !workspace->pressure_transforms)
      workspace->pressure_transforms.emplace(pressure_degree, get_communicator());
    Transforms &wide =
      workspace->pressure_transforms ? *workspace->pressure_transforms : transforms;

    set_time(time);
    const Coefficients u      = flow.truncated(wide.degree());
    Coefficients       result = momentum->pressure(model, u, wide.get_products());
    for (const auto &[name, term] : explicit_terms)
      result.add(1, term->potential(model, wide, u));
    if (force != nullptr)
      result.add(1, force->potential(time));
    if (model.divergence)
      result.add(-1,
                 stream_function_of(model.divergence->time_derivative(time).truncated(
                                      degree),
                                    model.radius));
    return result.scaled([&](unsigned int) { return model.density; });
  }


  double
  NavierStokes::next_kink(const double time) const
  {
    return force == nullptr ? TimeStepping::never : force->next_kink(time);
  }
} // namespace SphereFlow
