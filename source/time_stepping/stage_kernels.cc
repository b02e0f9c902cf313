#include "time_stepping/stage_kernels.h"

#include "base/instruction_set.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "time_stepping/stage_kernels.cc"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::TimeStepping::HWY_NAMESPACE
{
  namespace hn = hwy::HWY_NAMESPACE;


  /**
   * Call `work(tag, index, rate_index)` on whole SIMD vectors of the block from its
   * unknown @p i on, and on ever shorter vectors for the rest.
   */
  template <std::size_t n_lanes = hn::MaxLanes(hn::ScalableTag<double>()), typename Work>
  HWY_INLINE void
  for_each_vector(const Modes modes, const Work work, std::size_t i = 0)
  {
    for (; i + n_lanes <= modes.size; i += n_lanes)
      work(hn::CappedTag<double, n_lanes>(), modes.first + i, modes.first_rate + i);
    if constexpr (n_lanes > 1)
      for_each_vector<n_lanes / 2>(modes, work, i);
  }


  /**
   * Return the weighted sums of @p terms for one SIMD vector of real parts from the index
   * @p i on, and for their imaginary parts, which are zero in a real block.
   */
  template <typename D>
  HWY_INLINE std::array<hn::Vec<D>, 2>
             sum_terms(const D            d,
                       const Modes       &modes,
                       const Combination &terms,
                       const std::size_t  i,
                       const std::size_t  rate)
  {
    auto real      = hn::Zero(d);
    auto imaginary = hn::Zero(d);
    if (modes.is_complex)
      for (unsigned int t = 0; t < terms.n_terms; ++t)
        {
          const auto weight = hn::LoadU(d, terms.weights[t] + rate);
          real      = hn::MulAdd(weight, hn::LoadU(d, terms.vectors[t] + i), real);
          imaginary = hn::MulAdd(weight,
                                 hn::LoadU(d, terms.vectors[t] + i + modes.size),
                                 imaginary);
        }
    else
      for (unsigned int t = 0; t < terms.n_terms; ++t)
        real = hn::MulAdd(hn::LoadU(d, terms.weights[t] + rate),
                          hn::LoadU(d, terms.vectors[t] + i),
                          real);
    return {real, imaginary};
  }


  void
  distance_from_equilibrium(const Modes  &modes,
                            const double *exponents,
                            const double  h,
                            const double *u,
                            const double *n,
                            double       *result)
  {
    for_each_vector(
      modes, [=](const auto d, const std::size_t i, const std::size_t rate) HWY_ATTR {
        const std::size_t j         = modes.is_complex ? i + modes.size : i;
        const auto        x         = hn::LoadU(d, exponents + rate);
        const auto        y         = hn::Set(d, h) * hn::LoadU(d, modes.frequencies + i);
        const auto        scale     = hn::Set(d, h) / (x * x + y * y);
        const auto        real      = hn::LoadU(d, n + i);
        const auto        imaginary = hn::LoadU(d, n + j);
        hn::StoreU(hn::LoadU(d, u + j) + (x * imaginary - y * real) * scale,
                   d,
                   result + j);
        hn::StoreU(hn::LoadU(d, u + i) + (x * real + y * imaginary) * scale,
                   d,
                   result + i);
      });
  }


  void
  to_turning_frame(const Modes  &modes,
                   const double *phases,
                   const double *first_n,
                   double       *n)
  {
    for_each_vector(modes, [=](const auto d, const std::size_t i, std::size_t) HWY_ATTR {
      auto real = hn::LoadU(d, n + i) - hn::LoadU(d, first_n + i);
      if (modes.is_complex)
        {
          const std::size_t j         = i + modes.size;
          const auto        imaginary = hn::LoadU(d, n + j) - hn::LoadU(d, first_n + j);
          const auto        cosine    = hn::LoadU(d, phases + i);
          const auto        sine      = hn::LoadU(d, phases + j);
          hn::StoreU(cosine * imaginary - sine * real, d, n + j);
          real = cosine * real + sine * imaginary;
        }
      hn::StoreU(real, d, n + i);
    });
  }


  /** Compute the sine of @p angle, and its cosine less one without cancellation. */
  template <typename D>
  HWY_INLINE void
  turn(const D d, const hn::Vec<D> angle, hn::Vec<D> &sine, hn::Vec<D> &cosine_less_one)
  {
    const auto c = [d](const double value) HWY_ATTR {
      return hn::Set(d, value);
    };
    const auto square = angle * angle;
    const auto series = [&](const std::array<double, 5> &factors, const double last)
                          HWY_ATTR {
                            auto sum = c(last);
                            for (std::size_t k = factors.size(); k-- > 0;)
                              sum = hn::MulAdd(sum, square, c(factors[k]));
                            return sum;
                          };
    // Angles are nearly always so small that the series are exact to rounding.
    if (hn::AllTrue(d, square < c(0.09)))
      {
        sine =
          angle * series({1, -1. / 6, 1. / 120, -1. / 5040, 1. / 362880}, -1. / 39916800);
        cosine_less_one =
          square * series({-1. / 2, 1. / 24, -1. / 720, 1. / 40320, -1. / 3628800},
                          1. / 479001600);
      }
    else
      {
        const auto half_sine = hn::Sin(d, c(0.5) * angle);
        sine                 = hn::Sin(d, angle);
        cosine_less_one      = c(-2) * half_sine * half_sine;
      }
  }


  void
  stage(const Modes       &modes,
        const double       elapsed,
        const double      *growth,
        const double      *u,
        const double      *distance,
        const Combination &terms,
        double            *phases,
        double            *result)
  {
    for_each_vector(
      modes,
      [=, &terms](const auto d, const std::size_t i, const std::size_t rate) HWY_ATTR {
        const auto g    = hn::LoadU(d, growth + rate);
        const auto x    = hn::LoadU(d, distance + i);
        const auto sums = sum_terms(d, modes, terms, i, rate);
        auto       real = hn::MulAdd(g, x, sums[0]);
        if (modes.is_complex)
          {
            const std::size_t j               = i + modes.size;
            const auto        y               = hn::LoadU(d, distance + j);
            const auto        imaginary       = hn::MulAdd(g, y, sums[1]);
            auto              sine            = hn::Zero(d);
            auto              cosine_less_one = hn::Zero(d);
            turn(d,
                 hn::Set(d, elapsed) * hn::LoadU(d, modes.frequencies + i),
                 sine,
                 cosine_less_one);
            hn::StoreU(cosine_less_one + hn::Set(d, 1.), d, phases + i);
            hn::StoreU(sine, d, phases + j);

            const auto turned_real      = real + x;
            const auto turned_imaginary = imaginary + y;
            hn::StoreU(hn::LoadU(d, u + j) +
                         (imaginary + cosine_less_one * turned_imaginary +
                          sine * turned_real),
                       d,
                       result + j);
            real = real + cosine_less_one * turned_real - sine * turned_imaginary;
          }
        hn::StoreU(hn::LoadU(d, u + i) + real, d, result + i);
      });
  }


  void
  combine(const Modes &modes, const Combination &terms, double *result)
  {
    for_each_vector(modes,
                    [=, &terms](const auto d, const std::size_t i, const std::size_t rate)
                      HWY_ATTR {
                        const auto sums = sum_terms(d, modes, terms, i, rate);
                        hn::StoreU(sums[0], d, result + i);
                        if (modes.is_complex)
                          hn::StoreU(sums[1], d, result + i + modes.size);
                      });
  }


  StageKernels
  get_stage_kernels()
  {
    return {&distance_from_equilibrium, &to_turning_frame, &stage, &combine};
  }
} // namespace SphereFlow::TimeStepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::TimeStepping, stage_kernels)
#endif
