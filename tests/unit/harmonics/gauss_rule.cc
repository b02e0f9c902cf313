#include "harmonics/gauss_rule.h"

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(GaussRule, IntegratesPowersToTheLastDigit)
    {
      for (const unsigned int n : {1U, 2U, 7U, 152U, 1535U})
        for (const unsigned int power : {0U, 2 * (n / 2), 2 * n - 2})
          {
            DoubleDouble sum = 0;
            for (const Harmonics::Ring &ring : Harmonics::gauss_rings(n))
              {
                const auto [mantissa, exponent] = WideProduct::of_power(ring.mu, power);
                sum = sum + ring.weight * mantissa * std::ldexp(1., exponent);
              }
            EXPECT_NEAR(double(sum * (power + 1) / 2), 1, 4e-16)
              << n << " rings, power " << power;
          }
    }
  } // namespace
} // namespace SphereFlow::Tests
