#ifndef sphereflow_equations_model_h
#define sphereflow_equations_model_h

#include <sphereflow/discretization/coefficients.h>

#include <map>
#include <memory>
#include <optional>
#include <string>

namespace SphereFlow
{
  class Term;

  /**
   * A ViscousOperator chooses the form of the viscous term. The value of each enumerator
   * is s in the rate `nu (lambda_l - s) / radius^2` at which viscosity damps degree l,
   * where `lambda_l = l (l + 1)`.
   */
  enum class ViscousOperator
  {
    /** The Hodge-de Rham Laplacian is the operator of the paper. */
    hodge = 0,
    /** The Bochner Laplacian is the trace of the second covariant derivative. */
    bochner = 1,
    /** The operator `2 nu P div E(u)` leaves rigid rotations undamped. */
    deformation = 2
  };


  /**
   * A Model holds the physics of a flow, apart from its force, in any consistent units.
   * Advection, the Coriolis force and viscosity are the core of the equations, and all
   * else is a Term. No function communicates with other MPI ranks.
   */
  struct Model
  {
    /** Terms maps names to terms, none of which may be null. A name may occur twice. */
    using Terms = std::multimap<std::string, std::shared_ptr<const Term>>;

    /**
     * Return the rate, per unit of time, at which viscosity and the diagonal parts of all
     * terms make a flow of degree @p l decay. The degree must be at least 1.
     */
    double
    damping_rate(unsigned int l) const;

    /**
     * Return the angular frequency of the Rossby wave of degree @p l and order @p m. The
     * Coriolis force adds i times this frequency times alpha_lm to the time derivative of
     * the coefficient alpha_lm. The degree must be at least 1.
     */
    double
    frequency(const unsigned int l, const unsigned int m) const
    {
      return 2 * rotation_rate * m / eigenvalue(l);
    }

    /** Return the standing_terms() together with the model's own `terms`. */
    Terms
    all_terms() const;

    /**
     * Return the terms, standing or not, that have more than a diagonal part under this
     * model, and so must be evaluated from the whole flow.
     */
    Terms
    explicit_terms() const;

    /**
     * Return the terms that every model has, because members of Model hold their values.
     * These are the drag, the hyperviscosity and the topography. All models share the one
     * list, to which a SphereFlow::Terms::Standing::Registration adds.
     */
    static Terms &
    standing_terms();

    /**
     * Set the rotation rate to @p new_rate, and rescale `topography`, which has the rate
     * as a factor. Throw std::logic_error if a model with topography is to change from
     * the rate zero, since the height of the ground is then lost.
     */
    void
    set_rotation_rate(double new_rate);

    /** The sphere has this radius, which must be positive. */
    double radius = 1;

    /**
     * The sphere turns about the z axis at this rate, in radians per unit of time. Change
     * the rate of a model with topography by set_rotation_rate().
     */
    double rotation_rate = 1;

    /** The kinematic viscosity nu has the unit of a squared length over a time. */
    double viscosity = 1e-4;
    /** The viscosity and the hyperviscosity act through this operator. */
    ViscousOperator viscous_operator = ViscousOperator::hodge;
    /** The density is a factor of the pressure, and acts nowhere else. */
    double density = 1;

    /**
     * The linear drag `-r u` has this rate r per unit of time, with `drag_of_forces` in
     * it.
     */
    double drag = 0;

    /**
     * The hyperviscosity `-nu_p (-viscous operator)^p u` has this coefficient nu_p, in
     * the unit length^(2 p) / time.
     */
    double hyperviscosity = 0;

    /** The hyperviscosity is this power p of the viscous operator. */
    unsigned int hyperviscosity_order = 2;

    /**
     * The ground adds the scalar `f height / depth` with these coefficients to the
     * absolute vorticity, where f is the Coriolis parameter. Flat ground has no value.
     */
    std::optional<Coefficients> topography;

    /**
     * If this flag is true, the flow carries its own momentum. If it is false, the
     * equations are those of Stokes, with the Coriolis force and the topography still in
     * them.
     */
    bool advection = true;

    /** This part of `drag` belongs to forces, such as the pull of a relaxation on u. */
    double drag_of_forces = 0;

    /** These terms add further physics to the standing_terms(). */
    Terms terms = {};
  };
} // namespace SphereFlow

#endif
