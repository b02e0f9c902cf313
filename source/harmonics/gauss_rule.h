#ifndef sphereflow_harmonics_gauss_rule_h
#define sphereflow_harmonics_gauss_rule_h

#include <vector>

namespace SphereFlow::Harmonics
{
  constexpr long double pi = 3.141592653589793238462643383279502884L;

  /**
   * A circle of latitude of a quadrature rule. Extended precision keeps the weight and
   * `1 - mu^2` right to the last digit of a double near the poles, where the nonlinear
   * term divides one by the other.
   */
  struct Ring
  {
    /** The sine of the latitude. */
    long double mu;
    long double cos_latitude;
    /** For integration over mu: a rule's weights add up to 2. */
    long double weight;
  };

  /** The Gauss-Legendre rule, from north to south. */
  std::vector<Ring>
  gauss_rings(unsigned int n_rings);
} // namespace SphereFlow::Harmonics

#endif
