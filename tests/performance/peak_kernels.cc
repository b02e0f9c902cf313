#include "peak_kernels.h"

#include "base/instruction_set.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peak_kernels.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::HWY_NAMESPACE
{
  double
  multiply_and_add()
  {
    namespace hn = hwy::HWY_NAMESPACE;
    constexpr hn::ScalableTag<double> tag;
    constexpr int                     n_rounds = 200000;

    // Enough independent chains to fill both units, from values that the compiler cannot
    // know.
    volatile double                        half   = 0.5;
    const auto                             factor = hn::Set(tag, half);
    std::array<hn::Vec<decltype(tag)>, 12> chains;
    for (auto &chain : chains)
      chain = hn::Set(tag, half);
    for (int round = 0; round < n_rounds; ++round)
      for (auto &chain : chains)
        chain = hn::MulAdd(chain, factor, factor);
    for (const auto &chain : chains)
      half = hn::GetLane(chain);
    return double(n_rounds * chains.size() * hn::Lanes(tag));
  }
} // namespace SphereFlow::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace SphereFlow
{
  HWY_EXPORT(multiply_and_add);

  double
  run_at_peak_rate()
  {
    return selected_from(HWY_DISPATCH_TABLE(multiply_and_add))();
  }
} // namespace SphereFlow
#endif
