#ifndef sphereflow_equations_navier_stokes_h
#define sphereflow_equations_navier_stokes_h

#include <sphereflow/equations/force.h>
#include <sphereflow/equations/model.h>
#include <sphereflow/equations/transforms.h>
#include <sphereflow/time_stepping/system.h>

#include <memory>

namespace SphereFlow
{
  /**
   * The Galerkin equations of degree N,
   * @code
   *   d alpha_lm / dt = (i frequency - damping rate) alpha_lm
   *                     - B(u,u)_lm / radius + (terms + force)_lm,
   * @endcode
   * for the integrators of TimeStepping or, through TimeStepping::make_thyra_model(), for
   * those of Trilinos. The inner product is that of L2 on the unit sphere. On one rank, a
   * state is the vector of a Coefficients object; several ranks share the orders.
   *
   * @code
   *   NavierStokes equations(model, 100);
   *   const auto integrator = TimeStepping::Integrator::create(
   *     equations, TimeStepping::Settings(), 0., equations.to_state(initial_flow));
   *   integrator->advance_to(2.);
   *   const Coefficients flow = equations.to_coefficients(integrator->get_state());
   * @endcode
   */
  class NavierStokes : public TimeStepping::System
  {
  public:
    using Vector = TimeStepping::Vector;

    /** The force, if there is one, must outlive this object. */
    NavierStokes(const Model                             &model,
                 unsigned int                             degree,
                 Force                                   *force        = nullptr,
                 const Communicator                      &communicator = {},
                 const std::optional<GaussRectangleRule> &rule         = {});

    ~NavierStokes() override;

    const Model &
    get_model() const
    {
      return model;
    }

    /** Those with which the terms are evaluated. */
    Transforms &
    get_transforms()
    {
      return transforms;
    }

    /** Change the physics, without building the transforms again. */
    void
    set_model(const Model &new_model);

    /** This rank's unknowns of a flow or a scalar, cut off or filled up to degree N. */
    Vector
    to_state(const Coefficients &coefficients) const;

    Coefficients
    to_coefficients(const Vector &state) const;

    void
    linearize(const Vector &u) override;

    /** The adjoint of jacobian() in the inner product. */
    void
    jacobian_adjoint(const Vector &w, Vector &result);

    /** `-B(u,u) / radius`, whether or not the model has that term. */
    Coefficients
    advection(const Coefficients &flow);

    /**
     * The solution with mean zero of the pressure Poisson equation. A flow of degree N
     * has a pressure of degree 2 N, which is cut off at the larger of N and 512.
     */
    Coefficients
    pressure(double time, const Coefficients &flow);

    double
    next_kink(double time) const override;

    Vector
    gather(const Vector &local) const override;

    Vector
    scatter(const Vector &whole) const override;

    /**
     * The wall time that remainder() and jacobian() have spent on advection and the
     * terms.
     */
    double
    get_nonlinear_seconds() const
    {
      return nonlinear_seconds;
    }

  private:
    friend class PassiveTransport;
    struct Workspace;

    void
    compute_remainder(double time, const Vector &u, Vector &result) override;

    /** What the remainder has besides advection. */
    void
    add_terms_and_force(double time, const Vector &u, Vector &result);

    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    Model                            model;
    Model::Terms                     explicit_terms;
    const unsigned int               degree;
    Force *const                     force;
    Transforms                       transforms;
    Harmonics::Products             &products;
    const std::unique_ptr<Workspace> workspace;
    double                           nonlinear_seconds = 0;
  };
} // namespace SphereFlow

#endif
