#include "harmonics/gauss_rule.h"

#include <cmath>
#include <utility>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /**
     * P_n(cos theta) and its derivative by theta. The recurrence runs on differences
     * and on `1 - cos(theta)`, neither of which cancels near the north pole.
     */
    std::pair<long double, long double>
    legendre_polynomial(const unsigned int n, const long double theta)
    {
      const long double versine    = 2 * std::pow(std::sin(theta / 2), 2);
      long double       value      = 1;
      long double       difference = 0;
      for (unsigned int l = 0; l < n; ++l)
        {
          difference = (l * difference - (2 * l + 1) * versine * value) * (1.L / (l + 1));
          value += difference;
        }
      return {value, n * (difference - versine * value) / std::sin(theta)};
    }
  } // namespace


  std::vector<Ring>
  gauss_rings(const unsigned int n_rings)
  {
    std::vector<Ring> rings(n_rings);
    for (unsigned int j = 0; 2 * j < n_rings; ++j)
      {
        const long double guess = pi * (j + 0.75L) / (n_rings + 0.5L);
        long double       theta =
          guess + 1 / (8 * std::pow(n_rings + 0.5L, 2) * std::tan(guess));
        long double slope = 0;
        // Newton's method, and one more round for the slope at the final node.
        bool converged = false;
        while (true)
          {
            const auto [value, derivative] = legendre_polynomial(n_rings, theta);
            slope                          = derivative;
            theta -= value / derivative;
            if (converged)
              break;
            converged = std::abs(value / derivative) < 1e-11L * theta;
          }
        const long double mu   = 2 * j + 1 == n_rings ? 0 : std::cos(theta);
        rings[n_rings - 1 - j] = {-mu, std::sin(theta), 2 / (slope * slope)};
        rings[j]               = {mu, std::sin(theta), 2 / (slope * slope)};
      }
    return rings;
  }
} // namespace SphereFlow::Harmonics
