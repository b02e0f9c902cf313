#include "harmonics/point_kernels.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/point_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  constexpr std::size_t n_vectors = block_size / n_lanes;
  using Vectors                   = std::array<Vector, n_vectors>;


  HWY_INLINE Vector
  load(const Block &block, const std::size_t v)
  {
    return hn::Load(tag, block.data() + v * n_lanes);
  }


  HWY_INLINE void
  store(const Vector vector, Block &block, const std::size_t v)
  {
    hn::Store(vector, tag, block.data() + v * n_lanes);
  }


  /**
   * Write @p n degrees from `current` on, times @p mask, and move the recurrence past
   * them.
   */
  HWY_INLINE void
  run_recurrence(const Block          &mu,
                 const Block          &mask,
                 const RecurrenceStep *steps,
                 const unsigned int    n,
                 Block                &previous,
                 Block                &current,
                 Block                *column)
  {
    Vectors p0, p1;
    for (std::size_t v = 0; v < n_vectors; ++v)
      {
        p0[v] = load(previous, v);
        p1[v] = load(current, v);
      }
    for (unsigned int j = 0; j < n; ++j)
      {
        const Vector a = hn::Set(tag, steps[j + 1].a);
        const Vector b = hn::Set(tag, steps[j + 1].b);
        for (std::size_t v = 0; v < n_vectors; ++v)
          {
            store(p1[v] * load(mask, v), column[j], v);
            const Vector next = hn::MulSub(a * load(mu, v), p1[v], b * p0[v]);
            p0[v]             = p1[v];
            p1[v]             = next;
          }
      }
    for (std::size_t v = 0; v < n_vectors; ++v)
      {
        store(p0[v], previous, v);
        store(p1[v], current, v);
      }
  }


  void
  fill_column(const Block          &mu,
              ScaledBlock           sectoral,
              const RecurrenceStep *steps,
              const unsigned int    n,
              Block                *column)
  {
    Block previous{};
    Block in_range{};
    for (unsigned int j = 0; j < n;)
      {
        unsigned int length = n - j;
        for (unsigned int i = 0; i < block_size; ++i)
          {
            if (sectoral.depth[i] > 0 &&
                std::abs(sectoral.value[i]) > ScaledBlock::largest)
              {
                sectoral.value[i] /= ScaledBlock::range_step;
                previous[i] /= ScaledBlock::range_step;
                --sectoral.depth[i];
              }
            in_range[i] = sectoral.depth[i] == 0 ? 1 : 0;
            // A value that is out of range stays negligible for 32 more degrees.
            if (sectoral.depth[i] > 0)
              length = std::min(length, 32U);
          }
        run_recurrence(
          mu, in_range, steps + j, length, previous, sectoral.value, column + j);
        j += length;
      }
  }


  void
  sum_degrees(const Block                *column,
              const unsigned int          n,
              const std::complex<double> *coefficients,
              ComplexBlock               &sum)
  {
    Vectors real, imaginary;
    real.fill(hn::Zero(tag));
    imaginary.fill(hn::Zero(tag));
    for (unsigned int j = 0; j < n; ++j)
      for (std::size_t v = 0; v < n_vectors; ++v)
        {
          const Vector y = load(column[j], v);
          real[v]        = hn::MulAdd(y, hn::Set(tag, coefficients[j].real()), real[v]);
          imaginary[v] =
            hn::MulAdd(y, hn::Set(tag, coefficients[j].imag()), imaginary[v]);
        }
    for (std::size_t v = 0; v < n_vectors; ++v)
      {
        store(real[v], sum.real, v);
        store(imaginary[v], sum.imaginary, v);
      }
  }


  void
  add_to_degrees(const Block          *column,
                 const unsigned int    n,
                 const ComplexBlock   &values,
                 std::complex<double> *coefficients)
  {
    for (unsigned int j = 0; j < n; ++j)
      {
        Vector real      = hn::Zero(tag);
        Vector imaginary = hn::Zero(tag);
        for (std::size_t v = 0; v < n_vectors; ++v)
          {
            real = hn::MulAdd(load(column[j], v), load(values.real, v), real);
            imaginary =
              hn::MulAdd(load(column[j], v), load(values.imaginary, v), imaginary);
          }
        add_sums(real, imaginary, reinterpret_cast<double *>(coefficients + j));
      }
  }


  void
  sum_orders(const std::complex<double> *series,
             const unsigned int          n_orders,
             const ComplexBlock         &z,
             Block                      &values)
  {
    // Horner's scheme
    Vectors real, imaginary;
    real.fill(hn::Zero(tag));
    imaginary.fill(hn::Zero(tag));
    for (unsigned int m = n_orders; m-- > 0;)
      for (std::size_t v = 0; v < n_vectors; ++v)
        {
          const Vector x = real[v];
          const Vector y = imaginary[v];
          real[v]        = hn::MulAdd(
            x,
            load(z.real, v),
            hn::NegMulAdd(y, load(z.imaginary, v), hn::Set(tag, series[m].real())));
          imaginary[v] =
            hn::MulAdd(x,
                       load(z.imaginary, v),
                       hn::MulAdd(y, load(z.real, v), hn::Set(tag, series[m].imag())));
        }
    for (std::size_t v = 0; v < n_vectors; ++v)
      store(real[v], values, v);
  }


  PointKernels
  get_point_kernels()
  {
    return {&fill_column, &sum_degrees, &add_to_degrees, &sum_orders};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace SphereFlow::Harmonics
{
  HWY_EXPORT(get_point_kernels);

  PointKernels
  point_kernels()
  {
    return HWY_DYNAMIC_DISPATCH(get_point_kernels)();
  }
} // namespace SphereFlow::Harmonics
#endif
