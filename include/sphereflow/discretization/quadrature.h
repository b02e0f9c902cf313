#ifndef sphereflow_discretization_quadrature_h
#define sphereflow_discretization_quadrature_h

#include <deal.II/base/quadrature.h>

namespace SphereFlow
{
  /**
   * A GaussRectangleRule holds the size of a quadrature rule with Gauss latitudes and
   * equally spaced longitudes. QGaussRectangle has the points and weights of such a rule.
   */
  struct GaussRectangleRule
  {
    /**
     * Make the smallest rule that integrates the nonlinear term of a flow of the given
     * @p degree exactly, and whose number of longitudes suits the FFT.
     */
    explicit GaussRectangleRule(unsigned int degree);

    /**
     * Make the paper's rule with @p M longitudes and half as many latitudes. Throw
     * ExcBadInput unless @p M is even and more than three times @p degree, which keeps
     * the nonlinear term from aliasing.
     */
    GaussRectangleRule(unsigned int degree, unsigned int M);

    /** The rule has this many rings, whose `sin(latitude)` are the Gauss points. */
    unsigned int n_latitudes;

    /** Each ring has this many equally spaced points. */
    unsigned int n_longitudes;
  };


  /**
   * This quadrature holds the points and weights of a GaussRectangleRule on a sphere
   * about the origin. The points come ring after ring from the north, and each ring runs
   * eastwards from longitude 0.
   */
  class QGaussRectangle : public dealii::Quadrature<3>
  {
  public:
    /**
     * Make the points and weights of @p rule on the sphere of the given @p radius. The
     * weights add up to the area of that sphere.
     */
    explicit QGaussRectangle(const GaussRectangleRule &rule, double radius = 1);
  };
} // namespace SphereFlow

#endif
