#ifndef sphereflow_harmonics_gauss_rule_h
#define sphereflow_harmonics_gauss_rule_h

#include "base/double_double.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  constexpr DoubleDouble pi(0x1.921fb54442d18p1, 0x1.1a62633145c07p-53);

  /**
   * A Ring is a circle of latitude of a quadrature rule. Extended precision keeps the
   * weight and `1 - mu^2` right to the last digit of a double near the poles, where the
   * nonlinear term divides one by the other.
   */
  struct Ring
  {
    /**
     * Return the ring that lies `numerator / denominator` of the way from the north pole
     * to the south pole, with the weight zero.
     */
    static Ring
    at_fraction(double numerator, double denominator);

    /** The coordinate mu is the sine of the latitude. */
    DoubleDouble mu;
    DoubleDouble cos_latitude;
    /** The weight is for integration over mu, so a rule's weights add up to 2. */
    DoubleDouble weight;
  };

  /** Return the rings of the Gauss-Legendre rule, from north to south. */
  std::vector<Ring>
  gauss_rings(unsigned int n_rings);
} // namespace SphereFlow::Harmonics

#endif
