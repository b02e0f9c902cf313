#ifndef sphereflow_discretization_whole_projection_h
#define sphereflow_discretization_whole_projection_h

#include <sphereflow/discretization/tangent_field.h>

#include <deal.II/base/function.h>

namespace SphereFlow
{
  /**
   * Return what VectorTools::project() gives for @p function, at the degree that the
   * function needs. Each projection is held against the function itself, at points that
   * are not those of its rule. The degree doubles until the remainder there is rounding
   * error, or is small beside what the function has above half of @p degree.
   *
   * The last degree of the result has one coefficient, which is as large as that
   * remainder and stands for all that lies beyond.
   */
  Coefficients
  project_whole(const dealii::Function<3> &function, unsigned int degree, double radius);


  /** A Fit says which degrees a function needs. */
  struct Fit
  {
    /** Above this degree, the function has only rounding error and the `remainder`. */
    unsigned int degree;
    /** The function has this L2 norm, with its normal part and its mean. */
    double size;
    /** This is the L2 norm of what lies beyond the highest degree that was tried. */
    double remainder;
  };

  /**
   * Return the degree that @p function needs, but no more than @p limit. Projections are
   * held against the function itself, at points about 0.05 radians apart.
   */
  Fit
  fit_degree(const dealii::Function<3> &function, unsigned int limit, double radius);


  /**
   * Return the L2 norm of the top two degrees of @p field. One would not do, since a
   * symmetric field has only every other degree.
   */
  double
  tail_norm(const TangentField &field);


  /**
   * Add @p factor times @p term to @p sum, whose degree is raised to that of the term.
   */
  void
  add_whole(Coefficients &sum, double factor, const Coefficients &term);
} // namespace SphereFlow

#endif
