#ifndef sphereflow_discretization_quadrature_h
#define sphereflow_discretization_quadrature_h

#include <deal.II/base/quadrature.h>

namespace SphereFlow
{
  /** The size of a rule with Gauss latitudes and equally spaced longitudes. */
  struct GaussRectangleRule
  {
    /**
     * A rule that integrates the nonlinear term of a degree exactly: the smallest with a
     * number of longitudes that suits the FFT.
     */
    explicit GaussRectangleRule(unsigned int degree);

    /**
     * The paper's rule with M longitudes and M/2 latitudes. Throws ExcBadInput unless M
     * is even and large enough to keep the nonlinear term of the degree from aliasing.
     */
    GaussRectangleRule(unsigned int degree, unsigned int M);

    unsigned int n_latitudes;
    unsigned int n_longitudes;
  };


  /**
   * The points and weights of a GaussRectangleRule on a sphere about the origin, ring
   * after ring from the north, each starting at longitude 0.
   */
  class QGaussRectangle : public dealii::Quadrature<3>
  {
  public:
    explicit QGaussRectangle(const GaussRectangleRule &rule, double radius = 1);
  };
} // namespace SphereFlow

#endif
