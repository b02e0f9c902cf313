#include "harmonics/ring_kernels.h"

#include "base/instruction_set.h"

#include "harmonics/legendre_kernels.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/ring_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  /** The real and imaginary parts of the Fourier coefficients of a and of b. */
  using Mode = std::array<Vector, OrderRows::n_rows>;


  /** Call `work(cell, place of m, place of -m)` for each order; places count doubles. */
  template <typename Work>
  HWY_INLINE void
  for_each_cell(const BundleCells cells, const FFT &fft, const Work &work)
  {
    const unsigned int *places = fft.get_places();
    const unsigned int  n      = fft.size();
    for (unsigned int rank = 0; rank < cells.n_ranks; ++rank)
      {
        double *cell = cells.first + cells.offsets[rank];
        for (unsigned int m = rank; m <= cells.highest_order; m += cells.n_ranks)
          {
            work(cell,
                 2 * std::size_t{places[m]},
                 2 * std::size_t{places[m == 0 ? 0 : n - m]});
            cell += vectors_per_cell * n_lanes;
          }
      }
  }


  void
  to_spectra(const BundleCells &cells, const RingSpectra &spectra)
  {
    const Vector      mu     = hn::Load(tag, cells.mu);
    const std::size_t stride = spectra.stride;
    double           *north  = spectra.first;
    double           *south  = north + n_lanes * stride;

    for_each_cell(
      cells,
      spectra.fft,
      [=](const double *cell, const std::size_t plus, const std::size_t minus) HWY_ATTR {
        Mode n, s;
        for (std::size_t r = 0; r < n.size(); ++r)
          {
            const Vector even = hn::Load(tag, cell + 2 * r * n_lanes);
            const Vector odd  = hn::Load(tag, cell + (2 * r + 1) * n_lanes);
            n[r]              = hn::MulAdd(mu, odd, even);
            s[r]              = hn::NegMulAdd(mu, odd, even);
          }
        const auto store = [=](const Mode &mode, double *rings) HWY_ATTR {
          store_complex(mode[0] - mode[3], mode[2] + mode[1], rings + plus, stride);
          store_complex(mode[0] + mode[3], mode[2] - mode[1], rings + minus, stride);
        };
        store(n, north);
        store(s, south);
      });

    const unsigned int *places = spectra.fft.get_places();
    const unsigned int  end    = spectra.fft.size() - cells.highest_order;
    for (unsigned int m = cells.highest_order + 1; m < end; ++m)
      for (double *rings : {north, south})
        store_complex(
          hn::Zero(tag), hn::Zero(tag), rings + 2 * std::size_t{places[m]}, stride);
  }


  void
  to_cells(const RingSpectra &spectra, const double *weights, const BundleCells &cells)
  {
    const Vector      even_weight = hn::Load(tag, weights) * hn::Set(tag, 0.5);
    const Vector      odd_weight  = even_weight * hn::Load(tag, cells.mu);
    const std::size_t stride      = spectra.stride;
    const double     *north       = spectra.first;
    const double     *south       = north + n_lanes * stride;

    for_each_cell(
      cells,
      spectra.fft,
      [=](double *cell, const std::size_t plus, const std::size_t minus) HWY_ATTR {
        const auto load = [=](const double *rings, Mode &mode) HWY_ATTR {
          Mode z;
          load_complex(rings + plus, stride, z[0], z[1]);
          load_complex(rings + minus, stride, z[2], z[3]);
          mode = {{z[0] + z[2], z[1] - z[3], z[1] + z[3], z[2] - z[0]}};
        };
        Mode n, s;
        load(north, n);
        load(south, s);
        for (std::size_t r = 0; r < n.size(); ++r)
          {
            hn::Store((n[r] + s[r]) * even_weight, tag, cell + 2 * r * n_lanes);
            hn::Store((n[r] - s[r]) * odd_weight, tag, cell + (2 * r + 1) * n_lanes);
          }
      });
  }


  HWY_INLINE void
  load_split(const double *values, Vector &real, Vector &imaginary)
  {
    real      = hn::Load(tag, values);
    imaginary = hn::Load(tag, values + n_lanes);
    transpose_pairs(real, imaginary);
  }


  void
  multiply(double *values, const double *factors, const unsigned int n_points)
  {
    for (std::size_t i = 0; i < 2 * std::size_t{n_points}; i += 2 * n_lanes)
      {
        Mode z;
        load_split(values + i, z[0], z[1]);
        load_split(factors + i, z[2], z[3]);
        Vector real      = hn::MulSub(z[0], z[2], z[1] * z[3]);
        Vector imaginary = hn::MulAdd(z[0], z[3], z[1] * z[2]);
        transpose_pairs(real, imaginary);
        hn::Store(real, tag, values + i);
        hn::Store(imaginary, tag, values + i + n_lanes);
      }
  }


  RingKernels
  get_ring_kernels()
  {
    return {&to_spectra, &to_cells, &multiply};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace SphereFlow::Harmonics
{
  HWY_EXPORT(get_ring_kernels);

  RingKernels
  ring_kernels()
  {
    return selected_from(HWY_DISPATCH_TABLE(get_ring_kernels))();
  }
} // namespace SphereFlow::Harmonics
#endif
