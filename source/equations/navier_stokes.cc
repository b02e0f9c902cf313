#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/equations/term.h>

#include "base/stopwatch.h"
#include "discretization/distribution.h"
#include "equations/pressure.h"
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
    const Harmonics::Field &
    get_base_field() const
    {
      if (!base_field)
        throw std::logic_error("Call linearize() before asking for the Jacobian.");
      return *base_field;
    }

    const Coefficients &
    get_whole_base(const NavierStokes &equations)
    {
      if (!whole_base)
        {
          get_base_field();
          whole_base = equations.to_coefficients(base);
        }
      return *whole_base;
    }

    /** The base is this rank's part of the state of linearize(). */
    Vector base;

    /** The base field holds the state of linearize() on the rings. */
    std::optional<Harmonics::Field> base_field;

    /** Every rank holds the whole state of linearize() here, since the terms need it. */
    std::optional<Coefficients> whole_base;

    std::optional<Harmonics::Field> field;
    std::optional<Transforms>       pressure_transforms;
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


    /** Add @p source to @p target, with each degree l multiplied by `factor(l)`. */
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

    model                      = new_model;
    explicit_terms             = model.explicit_terms();
    const Numbering &numbering = products.get_numbering();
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
    const Stopwatch stopwatch;
    if (model.advection)
      products.advection(u.data(), 1 / model.radius, result.data());
    else
      result = 0;
    nonlinear_seconds += stopwatch.seconds();
    add_terms_and_force(time, u, result);
  }


  void
  NavierStokes::add_terms_and_force(const double time, const Vector &u, Vector &result)
  {
    set_time(time);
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
    synthesize(products, u, workspace->base_field);
    nonlinear_seconds += stopwatch.seconds();
  }


  void
  NavierStokes::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    const Stopwatch stopwatch;
    if (model.advection)
      products.advection(
        workspace->get_base_field(), v.data(), 2 / model.radius, result.data());
    else
      result = 0;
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
    result                     = 0;

    // The Jacobian moves the vorticity of v by the base flow, and the base flow's
    // vorticity by v. Moving a scalar by a flow is antisymmetric.
    if (model.advection)
      {
        Vector scalar(size());
        Vector product(size());
        add_by_degree(numbering, inverse_root, w, scalar);
        products.transport(
          workspace->get_base_field(), scalar.data(), 1 / model.radius, product.data());
        add_by_degree(numbering, root, product, result);

        scalar = 0;
        add_by_degree(numbering, root, workspace->base, scalar);
        products.transport(synthesize(products, w, workspace->field),
                           scalar.data(),
                           1 / model.radius,
                           product.data());
        add_by_degree(numbering, inverse_root, product, result);
      }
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
    Vector result(size());
    products.advection(to_state(flow).data(), 1 / model.radius, result.data());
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
    const Coefficients u = flow.truncated(wide.degree());
    Coefficients       result =
      kinematic_pressure(model, u, wide.get_products(), get_communicator());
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
