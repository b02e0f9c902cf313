#ifndef sphereflow_equations_navier_stokes_h
#define sphereflow_equations_navier_stokes_h

#include <sphereflow/equations/force.h>
#include <sphereflow/equations/model.h>
#include <sphereflow/equations/transforms.h>
#include <sphereflow/time_stepping/system.h>

#include <memory>

namespace SphereFlow
{
  class Momentum;


  /**
   * NavierStokes is the system of the Galerkin equations of degree N, for the integrators
   * of TimeStepping or, through TimeStepping::make_thyra_model(), for those of Trilinos.
   * The equations are
   *
   *     d alpha_lm / dt = (i frequency - damping rate) alpha_lm
   *                       - B(u,u)_lm / radius + (terms + force)_lm
   *
   * with Model::frequency() and Model::damping_rate() in the diagonal operator L, and the
   * second line as the remainder. The inner product is that of L2 on the unit sphere.
   * If the model has a divergence, the unknowns are the solenoidal part of the velocity.
   * On another Model::geometry than the sphere, L has only a part of the viscosity and of
   * the Coriolis force, and the remainder has the rest.
   *
   * On one MPI rank, a state is the vector of a Coefficients object. Several ranks share
   * the orders m among them, but Coefficients objects are always whole, and must be the
   * same on every rank.
   *
   * @code
   *   #include <sphereflow/time_stepping/integrator.h>
   *
   *   Coefficients
   *   flow_at_time_2(const Model &model, const Coefficients &initial_flow)
   *   {
   *     NavierStokes equations(model, 100);
   *
   *     const auto integrator = TimeStepping::Integrator::create(
   *       equations, TimeStepping::Settings(), 0., equations.to_state(initial_flow));
   *     integrator->advance_to(2.);
   *     return equations.to_coefficients(integrator->get_state());
   *   }
   * @endcode
   */
  class NavierStokes : public TimeStepping::System
  {
  public:
    /** A Vector holds the unknowns of this rank. */
    using Vector = TimeStepping::Vector;

    /**
     * Set up the equations and their transforms. All ranks must call this constructor
     * together.
     *
     * @param model The physics is copied, and its radius must be positive.
     * @param degree The flow has the degrees from 1 to this N. A degree of 0 throws
     *   std::invalid_argument.
     * @param force The force must outlive this object. A null pointer means that there is
     *   no force.
     * @param communicator These ranks share the unknowns.
     * @param rule Terms are formed at the points of this rule, which must be fine enough
     *   for the degree. The default is `GaussRectangleRule(degree)`, which is exact for
     *   advection, so a finer rule changes advection by rounding only.
     */
    NavierStokes(const Model                             &model,
                 unsigned int                             degree,
                 Force                                   *force        = nullptr,
                 const Communicator                      &communicator = {},
                 const std::optional<GaussRectangleRule> &rule         = {});

    ~NavierStokes() override;

    /** Return this object's copy of the physics. */
    const Model &
    get_model() const
    {
      return model;
    }

    /** Return the transforms of degree N with which the terms are evaluated. */
    Transforms &
    get_transforms()
    {
      return transforms;
    }

    /**
     * Replace the physics by a copy of @p new_model, whose radius must be positive,
     * without building the transforms again. All ranks must set the same model.
     */
    void
    set_model(const Model &new_model);

    /**
     * Give Model::gradient_part its value at @p time, if the model has a divergence. Each
     * evaluation of the equations does that, and the Jacobian belongs to the last time.
     */
    void
    set_time(double time);

    /**
     * Return this rank's unknowns of the flow or scalar @p coefficients, cut off at
     * degree N or filled up to it with zeros. This function does not communicate.
     */
    Vector
    to_state(const Coefficients &coefficients) const;

    /**
     * Return the whole expansion of degree N of which @p state is this rank's part. All
     * ranks must call this function together, and each gets the result. Throw
     * std::invalid_argument if the state does not have the size of the system.
     */
    Coefficients
    to_coefficients(const Vector &state) const;

    /**
     * Choose the state @p u at which jacobian() and jacobian_adjoint() are taken. All
     * ranks must call this function together. Throw std::invalid_argument if the state
     * does not have the size of the system.
     */
    void
    linearize(const Vector &u) override;

    /**
     * Set @p result to the adjoint of jacobian() in the inner product, applied to @p w,
     * which must be another vector. All ranks must call this function together, after
     * linearize().
     *
     * Throw std::invalid_argument if @p w does not have the size of the system, and
     * std::logic_error if a term does not override Term::jacobian_adjoint().
     */
    void
    jacobian_adjoint(const Vector &w, Vector &result);

    /**
     * Return `-B(u,u) / radius`, the part of du/dt by which @p flow carries its own
     * momentum, whether or not the model has that term. The flow is first cut off at
     * degree N, which is also the degree of the result. All ranks must call this function
     * together.
     */
    Coefficients
    advection(const Coefficients &flow);

    /**
     * Return the pressure of @p flow with the force and the divergence at @p time, as the
     * solution with mean zero of the pressure Poisson equation. The result includes the
     * model's density as a factor. A flow of degree N has a pressure of degree 2 N, which
     * is cut off at the larger of N and 512. All ranks must call this function together.
     */
    Coefficients
    pressure(double time, const Coefficients &flow);

    /**
     * Return the first kink of the force after @p time, or TimeStepping::never if there
     * is no force.
     */
    double
    next_kink(double time) const override;

    /**
     * Return the whole vector of which @p local is this rank's part, in the numbering of
     * DoFHandler. All ranks must call this function together. Throw std::invalid_argument
     * if @p local does not have the size of the system.
     */
    Vector
    gather(const Vector &local) const override;

    /**
     * Return this rank's part of the vector @p whole, which has the numbering of
     * DoFHandler. Throw std::invalid_argument unless the vector has the length of an
     * expansion of degree N.
     */
    Vector
    scatter(const Vector &whole) const override;

    /**
     * Return the wall time in seconds that this rank has spent on advection and the terms
     * in remainder(), linearize() and jacobian().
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

    /** Add the explicit terms and the force of @p time, for which set_time() has run. */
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
    std::unique_ptr<Momentum>        momentum;
    double                           nonlinear_seconds = 0;
  };
} // namespace SphereFlow

#endif
