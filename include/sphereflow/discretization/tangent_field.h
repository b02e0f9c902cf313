#ifndef sphereflow_discretization_tangent_field_h
#define sphereflow_discretization_tangent_field_h

#include <sphereflow/discretization/coefficients.h>

#include <vector>

namespace SphereFlow
{
  /**
   * A TangentField is a vector field `x cross Grad Psi + Grad chi` along the sphere, such
   * as a velocity that has a divergence. Its two parts are orthogonal, and may have
   * different degrees.
   */
  struct TangentField
  {
    /** Return whether the gradient part is other than zero. */
    bool
    has_gradient_part() const;

    /** Return the higher one of the degrees of the two parts. */
    unsigned int
    degree() const;

    /** Return a copy that is cut off at @p degree, or whose flow is filled up to it. */
    TangentField
    truncated(unsigned int degree) const;

    /** Add @p factor times @p other. The degrees rise to those of @p other. */
    void
    add(double factor, const TangentField &other);

    /** The flow is the solenoidal part `x cross Grad Psi`. */
    Coefficients flow = Coefficients();

    /**
     * The gradient part `Grad chi` has these coefficients of `Z_lm cross x`. They are
     * those of the flow `x cross Grad chi`, so vorticity_of() gives the divergence from
     * them, and stream_function_of() gives chi.
     */
    Coefficients gradient_part = Coefficients();
  };


  /** Return the sum of the spectra of the two parts of @p u, indexed by l. */
  std::vector<double>
  energy_spectrum(const TangentField &u);

  /** Return the L2 norm of @p u on the unit sphere. */
  double
  l2_norm(const TangentField &u);

  /** Return the L2 norm on the unit sphere of the difference between @p a and @p b. */
  double
  l2_distance(const TangentField &a, const TangentField &b);
} // namespace SphereFlow

#endif
