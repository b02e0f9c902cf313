#include "solvers/product_kernels.h"

#include "base/instruction_set.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/product_kernels.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Solvers::HWY_NAMESPACE
{
  double
  sum_products(const double     *weights,
               const double     *a,
               const double     *b,
               const std::size_t size)
  {
    // The sums are independent, so that the compiler can turn them into vectors.
    std::array<double, 16> sums{};
    std::size_t            i = 0;
    for (; i + sums.size() <= size; i += sums.size())
      for (std::size_t s = 0; s < sums.size(); ++s)
        sums[s] += weights[i + s] * a[i + s] * b[i + s];
    double total = 0;
    for (; i < size; ++i)
      total += weights[i] * a[i] * b[i];
    for (const double sum : sums)
      total += sum;
    return total;
  }
} // namespace SphereFlow::Solvers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace SphereFlow::Solvers
{
  HWY_EXPORT(sum_products);

  double
  weighted_product(const double     *weights,
                   const double     *a,
                   const double     *b,
                   const std::size_t size)
  {
    return selected_from(HWY_DISPATCH_TABLE(sum_products))(weights, a, b, size);
  }
} // namespace SphereFlow::Solvers
#endif
