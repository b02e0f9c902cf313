#include <sphereflow/equations/navier_stokes.h>

#include "base/stopwatch.h"
#include "equations/distribution.h"
#include "equations/pressure.h"
#include "time_stepping/sizes.h"

namespace SphereFlow
{
  using Harmonics::Numbering;

  /** What only some uses need, and is made by the first of them. */
  struct NavierStokes::Workspace
  {
    const Harmonics::Field &
    get_base_field() const
    {
      if (!base_field)
        throw std::logic_error("Call linearize() before asking for the Jacobian.");
      return *base_field;
    }

    /** The state of linearize(), as coefficients and on the rings. */
    Vector                          base;
    std::optional<Harmonics::Field> base_field;

    std::optional<Harmonics::Field>    field;
    Vector                             topography;
    Vector                             product;
    std::optional<Harmonics::Products> pressure_products;
  };


  namespace
  {
    const Harmonics::Field &
    synthesize(Harmonics::Products             &products,
               const TimeStepping::Vector      &flow,
               std::optional<Harmonics::Field> &field)
    {
      if (!field)
        field = products.get_transform().make_field();
      products.synthesize(flow.data(), *field);
      return *field;
    }


    /** `target += factor(l) source` */
    template <typename Factor>
    void
    add_by_degree(const Numbering            &numbering,
                  const Factor               &factor,
                  const TimeStepping::Vector &source,
                  TimeStepping::Vector       &target)
    {
      numbering.for_each_run([&](const unsigned int m, unsigned int, std::size_t i) {
        for (unsigned int l = Numbering::lowest_degree(m); l <= numbering.degree;
             ++l, ++i)
          target[i] += factor(l) * source[i];
      });
    }


    double
    root(const unsigned int l)
    {
      return std::sqrt(eigenvalue(l));
    }


    double
    inverse_root(const unsigned int l)
    {
      return 1 / root(l);
    }
  } // namespace


  NavierStokes::NavierStokes(const Model                             &model,
                             const unsigned int                       degree,
                             Force                                   *force,
                             const Communicator                      &communicator,
                             const std::optional<GaussRectangleRule> &rule)
    : System(communicator)
    , degree(DoFHandler(degree).get_degree())
    , force(force)
    , products(std::make_unique<Harmonics::Products>(
        degree, rule ? rule->n_latitudes : 0, communicator))
    , workspace(std::make_unique<Workspace>())
  {
    set_model(model);
    // An unknown with m > 0 stands for -m too.
    weights.reinit(size());
    weights = 2;
    if (communicator.rank() == 0)
      std::fill_n(weights.begin(), degree, 1.);
  }


  NavierStokes::~NavierStokes() = default;


  void
  NavierStokes::set_model(const Model &new_model)
  {
    model                      = new_model;
    const Numbering &numbering = products->get_numbering();
    diagonal                   = {};
    diagonal.frequencies.reserve(numbering.size());
    for (unsigned int l = 1; l <= degree; ++l)
      diagonal.rates.push_back(-model.damping_rate(l));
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

    if (model.topography)
      {
        workspace->topography = to_state(*model.topography);
        workspace->product.reinit(size());
      }
  }


  NavierStokes::Vector
  NavierStokes::to_state(const Coefficients &coefficients) const
  {
    return take_share(coefficients, products->get_numbering());
  }


  Coefficients
  NavierStokes::to_coefficients(const Vector &state) const
  {
    TimeStepping::require_size(state, size());
    return join_shares(state.data(), products->get_numbering(), get_communicator());
  }


  NavierStokes::Vector
  NavierStokes::gather(const Vector &local) const
  {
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
    const Stopwatch stopwatch;
    if (model.advection)
      products->advection(u.data(), 1 / model.radius, result.data());
    else
      result = 0;
    add_topography(u, result);
    nonlinear_seconds += stopwatch.seconds();

    if (force != nullptr)
      {
        const Coefficients &f = force->value(time);
        Numbering::add(1,
                       {f.degree()},
                       f.get_vector().data(),
                       products->get_numbering(),
                       result.data());
      }
  }


  void
  NavierStokes::add_topography(const Vector &u, Vector &result)
  {
    if (!model.topography)
      return;
    products->transport(synthesize(*products, u, workspace->field),
                        workspace->topography.data(),
                        -1,
                        workspace->product.data());
    add_by_degree(products->get_numbering(), inverse_root, workspace->product, result);
  }


  void
  NavierStokes::linearize(const Vector &u)
  {
    TimeStepping::require_size(u, size());
    workspace->base = u;
    const Stopwatch stopwatch;
    synthesize(*products, u, workspace->base_field);
    nonlinear_seconds += stopwatch.seconds();
  }


  void
  NavierStokes::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    const Stopwatch stopwatch;
    if (model.advection)
      products->advection(
        workspace->get_base_field(), v.data(), 2 / model.radius, result.data());
    else
      result = 0;
    add_topography(v, result);
    nonlinear_seconds += stopwatch.seconds();
  }


  void
  NavierStokes::jacobian_adjoint(const Vector &w, Vector &result)
  {
    // The Jacobian moves the vorticity of v by the base flow, and the base flow's
    // vorticity, with the topography, by v. Moving a scalar by a flow is antisymmetric.
    TimeStepping::fit_sizes(w, result, size());
    ++n_evaluations;
    const Numbering &numbering = products->get_numbering();
    Vector           scalar(size());
    Vector           product(size());
    result = 0;

    if (model.advection)
      {
        add_by_degree(numbering, inverse_root, w, scalar);
        products->transport(
          workspace->get_base_field(), scalar.data(), 1 / model.radius, product.data());
        add_by_degree(numbering, root, product, result);

        scalar = 0;
        add_by_degree(numbering, root, workspace->base, scalar);
      }
    if (model.topography)
      scalar.add(model.radius, workspace->topography);
    products->transport(synthesize(*products, w, workspace->field),
                        scalar.data(),
                        1 / model.radius,
                        product.data());
    add_by_degree(numbering, inverse_root, product, result);

    TimeStepping::DiagonalOperator conjugate = diagonal;
    for (double &frequency : conjugate.frequencies)
      frequency = -frequency;
    conjugate.vmult_add(result, w);
  }


  Coefficients
  NavierStokes::advection(const Coefficients &flow)
  {
    Vector result(size());
    products->advection(to_state(flow).data(), 1 / model.radius, result.data());
    return to_coefficients(result);
  }


  Coefficients
  NavierStokes::pressure(const double time, const Coefficients &flow)
  {
    const unsigned int pressure_degree = std::min(2 * degree, 512U);
    if (pressure_degree > degree && !workspace->pressure_products)
      workspace->pressure_products.emplace(pressure_degree, 0, get_communicator());
    Harmonics::Products &wide =
      workspace->pressure_products ? *workspace->pressure_products : *products;

    Coefficients result = kinematic_pressure(
      model, flow.truncated(wide.get_numbering().degree), wide, get_communicator());
    if (force != nullptr)
      result.add(1, force->potential(time));
    return result.scaled([&](unsigned int) { return model.density; });
  }


  double
  NavierStokes::next_kink(const double time) const
  {
    return force == nullptr ? TimeStepping::never : force->next_kink(time);
  }
} // namespace SphereFlow
