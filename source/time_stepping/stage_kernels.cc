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
   * Call `work(tag, index, rate_index)` on whole vectors, then on the lanes left over.
   */
  template <typename Work>
  HWY_INLINE void
  for_each_vector(const Modes &modes, const Work &work)
  {
    constexpr hn::ScalableTag<double> full;
    std::size_t                       i = 0;
    for (; i + hn::Lanes(full) <= modes.size; i += hn::Lanes(full))
      work(full, modes.first + i, modes.first_rate + i);
    for (; i < modes.size; ++i)
      work(hn::CappedTag<double, 1>(), modes.first + i, modes.first_rate + i);
  }


  template <typename D>
  HWY_INLINE hn::Vec<D>
             sum_terms(const D            d,
                       const Combination &terms,
                       const std::size_t  i,
                       const std::size_t  rate)
  {
    auto sum = hn::Zero(d);
    for (unsigned int t = 0; t < terms.n_terms; ++t)
      sum = hn::MulAdd(hn::LoadU(d, terms.weights[t] + rate),
                       hn::LoadU(d, terms.vectors[t] + i),
                       sum);
    return sum;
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


  /** The sine of an angle, and its cosine less one without cancellation. */
  template <typename D>
  HWY_INLINE void
  turn(const D d, const hn::Vec<D> angle, hn::Vec<D> &sine, hn::Vec<D> &cosine_less_one)
  {
    const auto c = [d](const double value) HWY_ATTR {
      return hn::Set(d, value);
    };
    const auto square = angle * angle;
    if (hn::AllTrue(d, square < c(1e-3))) // Nearly always: these terms reach rounding.
      {
        sine = angle + angle * square *
                         (c(-1. / 6) + square * (c(1. / 120) + square * c(-1. / 5040)));
        cosine_less_one =
          square *
          (c(-1. / 2) +
           square * (c(1. / 24) + square * (c(-1. / 720) + square * c(1. / 40320))));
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
        auto       real = hn::MulAdd(g, x, sum_terms(d, terms, i, rate));
        if (modes.is_complex)
          {
            const std::size_t j         = i + modes.size;
            const auto        y         = hn::LoadU(d, distance + j);
            const auto        imaginary = hn::MulAdd(g, y, sum_terms(d, terms, j, rate));
            auto              sine      = hn::Zero(d);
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
                        hn::StoreU(sum_terms(d, terms, i, rate), d, result + i);
                        if (modes.is_complex)
                          hn::StoreU(sum_terms(d, terms, i + modes.size, rate),
                                     d,
                                     result + i + modes.size);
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
namespace SphereFlow::TimeStepping
{
  HWY_EXPORT(get_stage_kernels);

  StageKernels
  stage_kernels()
  {
    return selected_from(HWY_DISPATCH_TABLE(get_stage_kernels))();
  }
} // namespace SphereFlow::TimeStepping
#endif
