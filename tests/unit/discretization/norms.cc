#include <sphereflow/discretization/norms.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(Norms, WeighASingleDegree)
    {
      Coefficients field(800);
      field.set(3, 2, {3, 4});
      EXPECT_NEAR(sobolev_norm(field, 2), 12 * std::sqrt(50), 1e-12);
      EXPECT_NEAR(gevrey_norm(field, 1, 2) /
                    (std::sqrt(12 * 50) * std::exp(2 * std::sqrt(12))),
                  1,
                  1e-14);
    }
  } // namespace
} // namespace SphereFlow::Tests
