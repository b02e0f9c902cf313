#ifndef sphereflow_equations_model_h
#define sphereflow_equations_model_h

#include <sphereflow/discretization/geometry.h>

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
     * A Divergence prescribes `div u`, and so the gradient part of the velocity. Both
     * functions give a TangentField::gradient_part of any degree, the same on all ranks.
     * Times are asked for in any order.
     */
    struct Divergence
    {
      /** This function returns the gradient part of the velocity at a time. */
      std::function<Coefficients(double time)> gradient_part;
      /** This function returns the exact time derivative of the gradient part. */
      std::function<Coefficients(double time)> time_derivative;
    };

    /**
     * Return the rate, per unit of time, at which viscosity and the diagonal parts of all
     * terms make a flow of degree @p l decay. The degree must be at least 1.
     */
    double
    damping_rate(unsigned int l) const;

    /**
     * Return the eigenvalue of minus the viscous operator for a gradient part of degree
     * @p l. It is `(lambda_l - s) / radius^2` as for a flow, but the operator
     * `deformation` has `lambda_l / radius^2` more.
     */
    double
    gradient_eigenvalue(const unsigned int l) const
    {
      const double factor = viscous_operator == ViscousOperator::deformation ? 2 : 1;
      return (factor * eigenvalue(l) - int(viscous_operator)) / (radius * radius);
    }

    /**
     * Return the rate at which viscosity and the diagonal parts of all terms would make a
     * gradient part of degree @p l decay, if the pressure did not keep it up. Throw
     * std::logic_error if a term cannot have a divergence.
     */
    double
    gradient_damping_rate(unsigned int l) const;

    /**
     * Return the velocity at @p time whose solenoidal part is @p flow. Its gradient part
     * is that of the `divergence`, cut off at the degree of the flow.
     */
    TangentField
    velocity(double time, Coefficients flow) const;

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

    /**
     * Return the vorticity that @p flow carries along, apart from the topography: the
     * Coriolis parameter and, if the model has advection, the flow's own vorticity.
     */
    Coefficients
    carried_vorticity(const Coefficients &flow) const;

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
     * These are the divergence, the drag, the hyperviscosity and the topography. All
     * models share the one list, to which a SphereFlow::Terms::Standing::Registration
     * adds.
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

    /** The scalar of `topography` has this mean, which its coefficients lack. */
    double mean_topography = 0;

    /** The velocity has this divergence, or is solenoidal if there is none. */
    std::optional<Divergence> divergence = {};

    /**
     * A Term finds here the gradient part of the velocity whose flow it is given.
     * NavierStokes::set_time() sets it in the equations' own model, from the
     * `divergence`.
     */
    Coefficients gradient_part = Coefficients();

    /**
     * The flow lives on this shape, scaled by the `radius`. On any other than the sphere,
     * the rates and frequencies above are only those of the sphere with the same area,
     * and the only terms are the drag and the divergence.
     */
    Geometry geometry = {};
  };
} // namespace SphereFlow

#endif
