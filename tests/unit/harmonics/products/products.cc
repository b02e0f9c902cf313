#include "harmonics/products/products.h"

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(Products, GiveTheSameBitsWhereverTheResultLiesInMemory)
    {
      for (unsigned int seed = 0; seed < 110; ++seed)
        {
          const unsigned int degree = 4 + seed % 11;
          // A result follows each of many holes in the heap, which the tables then fill.
          const Vector flow = random_field(degree, 0, seed).get_vector();
          std::vector<std::vector<double>> holes(1000), results(holes.size());
          for (std::size_t i = 0; i < holes.size(); ++i)
            {
              holes[i].resize(degree + i % 30);
              results[i].resize(flow.size());
            }
          holes.clear();

          Harmonics::Products products(degree, 0, {});
          for (std::vector<double> &result : results)
            {
              products.advection(flow.data(), 1, result.data());
              ASSERT_EQ(result, results[0]) << "at degree " << degree;
            }
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
