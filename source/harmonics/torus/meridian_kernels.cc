#include "harmonics/torus/meridian_kernels.h"

#include "base/instruction_set.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/torus/meridian_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  namespace
  {
    using Step = MeridianSums::Step;

    /** Two vectors of rings, with their sums, fill 16 registers. */
    constexpr std::size_t n_vectors = 2;
    using Vectors                   = std::array<Vector, n_vectors>;

    constexpr double range_step = 0x1p128;
    constexpr double negligible = 0x1p-56;


    /** Fill in the steps of one order, and return their number, which is even. */
    std::size_t
    make_steps(const int                   m,
               const int                   n_degrees,
               const std::complex<double> *coefficients,
               MeridianSums               &sums)
    {
      const int            n_steps = (n_degrees + 3) / 4 * 2;
      double *HWY_RESTRICT e       = sums.couplings.data();
      for (int j = 1; j < 2 * n_steps + 2; ++j)
        {
          const double l = m + j;
          e[j]           = std::sqrt(j * (l + m) / (4 * l * l - 1));
        }

      const auto c = [&](const int j) {
        return j < n_degrees ? coefficients[j] : 0;
      };
      double previous_scale = 1;
      double scale          = 1;
      for (int k = 0, j = 1; k < n_steps; ++k, j += 2)
        {
          const double above = e[j + 1] * e[j + 2];
          const double next_scale =
            k == 0 ? 1 : previous_scale * (e[j] * e[j - 1] / above);
          const double slope  = scale / (next_scale * above);
          const double centre = e[j] * e[j] + e[j + 1] * e[j + 1];
          sums.steps[k]       = {slope,
                                 -slope * centre,
                                 slope * (1 - centre),
                                 scale * (e[j] * c(j - 1) + e[j + 1] * c(j + 1)),
                                 scale * c(j)};
          previous_scale      = scale;
          scale               = next_scale;
        }
      return n_steps;
    }


    HWY_INLINE bool
    any_exceeds(const Vectors &values, const double size)
    {
      const Vector largest = hn::Max(hn::Abs(values[0]), hn::Abs(values[1]));
      return !hn::AllFalse(tag, largest > hn::Set(tag, size));
    }


    HWY_INLINE void
    multiply(Vectors &values, const double factor)
    {
      for (Vector &value : values)
        value *= hn::Set(tag, factor);
    }


    /** Add `coefficient p` to `real + i imaginary`. */
    HWY_INLINE void
    add_term(const std::complex<double> &coefficient,
             const Vectors              &p,
             Vectors                    &real,
             Vectors                    &imaginary)
    {
      for (std::size_t v = 0; v < n_vectors; ++v)
        real[v] = hn::MulAdd(p[v], hn::Set(tag, coefficient.real()), real[v]);
      for (std::size_t v = 0; v < n_vectors; ++v)
        imaginary[v] = hn::MulAdd(p[v], hn::Set(tag, coefficient.imag()), imaginary[v]);
    }


    /**
     * A BlockRecurrence runs the recurrence on a block of neighbouring rings. The
     * harmonics on these rings are near enough in size to share one exponent: each is
     * `p / range_step^depth`.
     */
    template <bool is_polar>
    class BlockRecurrence
    {
    public:
      HWY_INLINE
      BlockRecurrence(const Vectors     &mu,
                      const Vectors     &cos_latitude,
                      const unsigned int m,
                      const double       factor)
      {
        for (std::size_t v = 0; v < n_vectors; ++v)
          {
            x[v] = is_polar ? hn::Neg(cos_latitude[v] * cos_latitude[v]) : mu[v] * mu[v];
            previous[v] = hn::Zero(tag);
          }
        set_to_power(cos_latitude, m);
        multiply(current, factor);
      }

      /**
       * Pass the steps at which all rings are negligible, and return the first step that
       * matters, or @p end.
       */
      HWY_INLINE const Step *
      skip(const Step *step, const Step *end)
      {
        for (; step != end; step += 2)
          {
            if (depth > 0 && any_exceeds(current, 1))
              {
                multiply(previous, 1 / range_step);
                multiply(current, 1 / range_step);
                --depth;
              }
            if (depth == 0 && any_exceeds(current, negligible))
              break;
            advance(step[0]);
            advance(step[1]);
          }
        return step;
      }

      /** Return the values of a step, and move on to the next. */
      HWY_INLINE Vectors
      advance(const Step &step)
      {
        const Vector slope  = hn::Set(tag, step.slope);
        const Vector offset = hn::Set(tag, is_polar ? step.polar_offset : step.offset);
        for (std::size_t v = 0; v < n_vectors; ++v)
          {
            const Vector next =
              hn::MulSub(hn::MulAdd(slope, x[v], offset), current[v], previous[v]);
            previous[v] = current[v];
            current[v]  = next;
          }
        return previous;
      }

    private:
      HWY_INLINE void
      set_to_power(const Vectors &base, const unsigned int exponent)
      {
        current.fill(hn::Set(tag, 1.));
        unsigned int bit = 1;
        while (2 * bit <= exponent)
          bit *= 2;
        for (; bit > 0; bit /= 2)
          {
            for (std::size_t v = 0; v < n_vectors; ++v)
              current[v] *= (exponent & bit) != 0 ? current[v] * base[v] : current[v];
            for (depth *= 2; !any_exceeds(current, 1 / range_step); ++depth)
              multiply(current, range_step);
          }
      }

      /** The abscissa x is `mu^2`, or `mu^2 - 1` for a polar block. */
      Vectors x;
      Vectors previous;
      Vectors current;
      int     depth = 0;
    };


    /** Compute the sums of order @p m on the block of rings from @p first on. */
    template <bool is_polar>
    void
    sum_block(const Meridian    &meridian,
              const unsigned int m,
              const std::size_t  first,
              const std::size_t  n_steps,
              MeridianSums      &sums)
    {
      Vectors mu, cos_latitude;
      for (std::size_t v = 0; v < n_vectors; ++v)
        {
          mu[v]           = hn::LoadU(tag, &meridian.mu[first + v * n_lanes]);
          cos_latitude[v] = hn::LoadU(tag, &meridian.cos_latitude[first + v * n_lanes]);
        }
      BlockRecurrence<is_polar> p(
        mu, cos_latitude, m, meridian.sectoral_factors[m] / sums.couplings[1]);

      const Vectors zero      = {hn::Zero(tag), hn::Zero(tag)};
      Vectors       even_real = zero, even_imaginary = zero, odd_real = zero,
              odd_imaginary = zero;
      const Step *end       = sums.steps.data() + n_steps;
      for (const Step *step = p.skip(sums.steps.data(), end); step != end; step += 2)
        for (unsigned int i = 0; i < 2; ++i)
          {
            // The recurrence is the longest chain of dependent operations, so it goes
            // first.
            const Vectors values = p.advance(step[i]);
            add_term(step[i].even, values, even_real, even_imaginary);
            add_term(step[i].odd, values, odd_real, odd_imaginary);
          }

      for (std::size_t v = 0; v < n_vectors; ++v)
        {
          const std::size_t ring = first + v * n_lanes;
          store_complex(hn::MulAdd(mu[v], odd_real[v], even_real[v]),
                        hn::MulAdd(mu[v], odd_imaginary[v], even_imaginary[v]),
                        reinterpret_cast<double *>(&sums.north[ring]),
                        2);
          store_complex(hn::NegMulAdd(mu[v], odd_real[v], even_real[v]),
                        hn::NegMulAdd(mu[v], odd_imaginary[v], even_imaginary[v]),
                        reinterpret_cast<double *>(&sums.south[ring]),
                        2);
        }
    }


    void
    sum_on_meridian(const Meridian             &meridian,
                    const unsigned int          m,
                    const std::complex<double> *coefficients,
                    MeridianSums               &sums)
    {
      constexpr std::size_t n_rings = n_vectors * n_lanes;
      const std::size_t     n_steps =
        make_steps(m, meridian.degree + 1 - m, coefficients, sums);
      for (std::size_t first = 0; first < meridian.n_rings; first += n_rings)
        if (m > meridian.highest_orders[first + n_rings - 1])
          {
            std::fill_n(&sums.north[first], n_rings, 0);
            std::fill_n(&sums.south[first], n_rings, 0);
          }
        else if (2 * first < meridian.n_rings)
          sum_block<true>(meridian, m, first, n_steps, sums);
        else
          sum_block<false>(meridian, m, first, n_steps, sums);
    }
  } // namespace


  MeridianKernel
  get_meridian_kernel()
  {
    return &sum_on_meridian;
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, meridian_kernel)
#endif
