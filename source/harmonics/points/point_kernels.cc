#include "harmonics/points/point_kernels.h"

#include "base/instruction_set.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/points/point_kernels.cc"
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
   * Write @p n degrees to @p column, from @p current on and multiplied by @p mask, and
   * move the recurrence past those degrees.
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


  /** A Recurrence steps through the degrees of one order on one latitude. */
  struct Recurrence
  {
    HWY_INLINE void
    advance(const RecurrenceStep &step)
    {
      const double next = step.a * mu * current - step.b * previous;
      previous          = current;
      current           = next;
    }

    double mu;
    double previous;
    double current;
  };


  /**
   * Sum the degrees from @p begin to @p end of several fields together, since the sums of
   * a few fields take no longer than the recurrence alone.
   */
  template <std::size_t n_fields>
  HWY_INLINE void
  sum_fields_on_ring(Recurrence                         y,
                     const RecurrenceStep              *steps,
                     const unsigned int                 begin,
                     const unsigned int                 end,
                     const std::complex<double> *const *coefficients,
                     std::complex<double>              *sums)
  {
    std::array<std::complex<double>, n_fields> own_sums{};
    for (std::size_t j = begin; j < end; ++j)
      {
        for (std::size_t f = 0; f < n_fields; ++f)
          own_sums[f] += y.current * coefficients[f][j];
        y.advance(steps[j + 1]);
      }
    std::copy(own_sums.begin(), own_sums.end(), sums);
  }


  void
  sum_degrees_on_ring(const double                       mu,
                      ScaledNumber                       sectoral,
                      const RecurrenceStep              *steps,
                      const unsigned int                 n,
                      const std::complex<double> *const *coefficients,
                      const std::size_t                  n_fields,
                      std::complex<double>              *sums)
  {
    Recurrence   y{mu, 0, sectoral.value};
    unsigned int first = 0;
    while (sectoral.depth > 0 && first < n)
      {
        y.advance(steps[++first]);
        if (std::abs(y.current) > ScaledBlock::largest)
          {
            y.previous /= ScaledBlock::range_step;
            y.current /= ScaledBlock::range_step;
            --sectoral.depth;
          }
      }

    std::size_t f = 0;
    for (; f + 3 <= n_fields; f += 3)
      sum_fields_on_ring<3>(y, steps, first, n, coefficients + f, sums + f);
    for (; f < n_fields; ++f)
      sum_fields_on_ring<1>(y, steps, first, n, coefficients + f, sums + f);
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


  /** Run Horner's scheme on the first @p n_used vectors of a block. */
  template <std::size_t n_used>
  HWY_INLINE void
  run_horner_scheme(const std::complex<double> *series,
                    const unsigned int          n_orders,
                    const ComplexBlock         &z,
                    Block                      &values)
  {
    std::array<Vector, n_used> real, imaginary;
    real.fill(hn::Zero(tag));
    imaginary.fill(hn::Zero(tag));
    for (unsigned int m = n_orders; m-- > 0;)
      for (std::size_t v = 0; v < n_used; ++v)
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
    for (std::size_t v = 0; v < n_used; ++v)
      store(real[v], values, v);
  }


  void
  sum_orders(const std::complex<double> *series,
             const unsigned int          n_orders,
             const ComplexBlock         &z,
             const unsigned int          n_points,
             Block                      &values)
  {
    if (n_points <= n_lanes)
      run_horner_scheme<1>(series, n_orders, z, values);
    else
      run_horner_scheme<n_vectors>(series, n_orders, z, values);
  }


  PointKernels
  get_point_kernels()
  {
    return {
      &fill_column, &sum_degrees, &sum_degrees_on_ring, &add_to_degrees, &sum_orders};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, point_kernels)
#endif
