#ifndef sphereflow_finite_element_vorticity_equation_h
#define sphereflow_finite_element_vorticity_equation_h

#include <sphereflow/equations/force.h>
#include <sphereflow/equations/model.h>
#include <sphereflow/time_stepping/system.h>

#include "finite_element/cholesky.h"

namespace SphereFlow::FiniteElement
{
  /**
   * The equations in stream function and vorticity form, with the vorticity at the nodes
   * as the state. On a sphere of radius a with the mass and stiffness matrices M and K of
   * the unit sphere, the Coriolis parameter f and the drag r,
   * @code
   *   K psi = -M omega                       (the stream function is a^2 psi)
   *   d omega / dt = M^{-1} advection(psi, omega + f)
   *                  - nu (M^{-1} K - s) omega / a^2 - r omega + curl(force).
   * @endcode
   * The error norm is that of the velocity, as for NavierStokes.
   */
  class VorticityEquation : public TimeStepping::System
  {
  public:
    /** Whether the term is nothing but a drag. */
    static bool
    supports(const Term &term, const Model &model);

    /** All terms of the model must be supported. */
    VorticityEquation(const Space &space, const Model &model, Force *force);

    /** The vorticity of a flow at the nodes. */
    Vector
    interpolate(const Coefficients &flow) const;

    /** psi, with mean zero. */
    Vector
    stream_function(const Vector &vorticity) const;

    /**
     * `pressure / density + |u|^2 / 2` without a force, up to a constant. Without
     * advection it is the first term alone.
     */
    Vector
    head(const Vector &vorticity) const;

    /** The force's part of `d omega / dt`. */
    const Vector &
    source(double time);

    /** The part of viscosity and drag. */
    Vector
    damping(const Vector &vorticity) const;

    void
    linearize(const Vector &vorticity) override;

    /**
     * Solves with the viscous term, by a factorisation that serves until the step size
     * doubles or halves.
     */
    void
    precondition(double alpha, double beta, const Vector &v, Vector &result) override;

    double
    norm(const Vector &error) const override;

    double
    next_kink(double time) const override;

    /** The wall time that advection has taken, with its Poisson problems. */
    double nonlinear_seconds = 0;

  private:
    void
    compute_remainder(double time, const Vector &vorticity, Vector &result) override;

    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    /** The vorticity that the flow carries: without advection, only the planet's. */
    Vector
    absolute(const Vector &vorticity) const;

    const Space &space;
    const Model  model;
    Force *const force;
    /** Of all terms. */
    double drag = 0;
    Vector inverse_masses;
    /** Above the largest eigenvalue of `M^{-1} K`. */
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
