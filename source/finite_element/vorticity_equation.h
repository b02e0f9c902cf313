#ifndef sphereflow_finite_element_vorticity_equation_h
#define sphereflow_finite_element_vorticity_equation_h

#include <sphereflow/equations/force.h>
#include <sphereflow/equations/model.h>
#include <sphereflow/time_stepping/system.h>

#include "discretization/cholesky.h"
#include "finite_element/space.h"

namespace SphereFlow::FiniteElement
{
  /**
   * VorticityEquation states the equations in stream function and vorticity form, with
   * the vorticity at the nodes as the state. On a sphere of radius a, with the mass and
   * stiffness matrices M and K of the unit sphere, the Coriolis parameter f and the drag
   * r, the equations are
   * @code
   *   K psi = -M omega                       (the stream function is a^2 psi)
   *   d omega / dt = M^{-1} advection(psi, omega + f)
   *                  - nu (M^{-1} K - s) omega / a^2 - r omega + curl(force).
   * @endcode
   * The error norm is the norm of the velocity, as for NavierStokes.
   */
  class VorticityEquation : public TimeStepping::System
  {
  public:
    /**
     * Return whether @p term is nothing but a drag, the only term that this class has.
     */
    static bool
    supports(const Term &term, const Model &model);

    /**
     * Set up the equation for @p model, all of whose terms must pass supports(). The
     * pointer @p force may be null.
     */
    VorticityEquation(const Space &space, const Model &model, Force *force);

    /** Return the vorticity of @p flow at the nodes, less its mean. */
    Vector
    interpolate(const Coefficients &flow) const;

    /**
     * Return the solution psi of `K psi = -M omega` that has mean zero. The stream
     * function on a sphere of radius a is `a^2 psi`.
     */
    Vector
    stream_function(const Vector &vorticity) const;

    /**
     * Return `pressure / density + |u|^2 / 2` without a force, up to a constant. Without
     * advection, the result is `pressure / density` alone.
     */
    Vector
    head(const Vector &vorticity) const;

    /** Return the force's part of `d omega / dt`. */
    const Vector &
    source(double time);

    /** Return the part of `d omega / dt` that comes from viscosity and drag. */
    Vector
    damping(const Vector &vorticity) const;

    void
    linearize(const Vector &vorticity) override;

    /**
     * Solve with the viscous term and the drag. The factor of the viscous term is rounded
     * to a power of two, so that one factorisation serves step sizes within a factor of
     * about two.
     */
    void
    precondition(double alpha, double beta, const Vector &v, Vector &result) override;

    double
    norm(const Vector &error) const override;

    double
    next_kink(double time) const override;

    /** Advection, with its Poisson problems, has taken this much wall time. */
    double nonlinear_seconds = 0;

  private:
    void
    compute_remainder(double time, const Vector &vorticity, Vector &result) override;

    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    /**
     * Return the vorticity that the flow carries, which is the absolute vorticity, or
     * only the planet's if the model has no advection.
     */
    Vector
    absolute(const Vector &vorticity) const;

    const Space &space;
    const Model  model;
    Force *const force;
    /** The drag is the sum of the damping rates of all terms. */
    double drag = 0;
    Vector inverse_masses;
    /** The stiffness bound lies above the largest eigenvalue of `M^{-1} K`. */
    double   stiffness_bound = 0;
    Cholesky poisson;

    std::optional<Cholesky> diffusion;
    double                  factorized_diffusion = 0;

    Coefficients last_force;
    Vector       last_source;
    Vector       base_psi;
    Vector       base_vorticity;
  };
} // namespace SphereFlow::FiniteElement

#endif
