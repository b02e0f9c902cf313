#include "analysis/leading_subspace.h"

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(LeadingSubspace, HasAllOfAMultipleEigenvalue)
    {
      // Two start vectors span only two of the first five eigenvectors.
      const auto rate = [](const std::size_t i) {
        return i < 5 ? 0.1 : i < 12 ? 0.104 - 0.001 * double(i) : -0.1 - 0.01 * double(i);
      };
      const Analysis::LinearMap map = [&](const Vector &v, Vector &image) {
        for (std::size_t i = 0; i < v.size(); ++i)
          image[i] = rate(i) * v[i];
      };
      const std::vector<Vector> basis = Analysis::leading_subspace(map, 600, 6, 1e-11);
      for (std::size_t i = 0; i < 6; ++i)
        {
          double share = 0;
          for (const Vector &v : basis)
            share += v[i] * v[i];
          EXPECT_NEAR(share, 1, 1e-9) << "of eigenvector " << i;
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
