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

  /** The value is s in the damping `nu (lambda_l - s) / radius^2` of degree l. */
  enum class ViscousOperator
  {
    /** Hodge-de Rham, as in the paper. */
    hodge   = 0,
    bochner = 1,
    /** `2 nu P div E(u)`, which leaves rigid rotations undamped. */
    deformation = 2
  };


  /**
   * The physics of a flow, apart from its force, in any consistent units. Advection, the
   * Coriolis force and viscosity are the core of the equations, and all else is a Term.
   */
  struct Model
  {
    /** By their names. */
    using Terms = std::multimap<std::string, std::shared_ptr<const Term>>;

    /**
     * How fast viscosity and the diagonal parts of all terms make a flow of degree l
     * decay.
     */
    double
    damping_rate(unsigned int l) const;

    /** The Coriolis term multiplies alpha_lm by i times this. */
    double
    frequency(const unsigned int l, const unsigned int m) const
    {
      return 2 * rotation_rate * m / eigenvalue(l);
    }

    /** The standing terms, and those in `terms`. */
    Terms
    all_terms() const;

    /** Those of them that are more than diagonal. */
    Terms
    explicit_terms() const;

    /** The terms that every model has, since members of it hold their values. */
    static Terms &
    standing_terms();

    /** Change the rotation rate, and with it the member that has it as a factor. */
    void
    set_rotation_rate(double new_rate);

    double          radius           = 1;
    double          rotation_rate    = 1;
    double          viscosity        = 1e-4;
    ViscousOperator viscous_operator = ViscousOperator::hodge;
    /** Matters only to the pressure. */
    double density = 1;

    /** r of the term `-r u`. */
    double drag = 0;

    /** nu_p and p of the term `-nu_p (-viscous operator)^p u`. */
    double       hyperviscosity       = 0;
    unsigned int hyperviscosity_order = 2;

    /** What the ground adds to the absolute vorticity: `f height / depth`. */
    std::optional<Coefficients> topography;

    /**
     * Whether the flow carries its own momentum. Without that term the equations are
     * those of Stokes, with the Coriolis force and the topography still in them.
     */
    bool advection = true;

    /** The part of `drag` that belongs to forces, such as the pull of a relaxation. */
    double drag_of_forces = 0;

    /** Further physics. */
    Terms terms = {};
  };
} // namespace SphereFlow

#endif
