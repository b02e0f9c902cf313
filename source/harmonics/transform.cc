#include "harmonics/transform.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Below this degree, waking a thread costs more than it saves. */
    constexpr unsigned int lowest_threaded_degree = 64;
  } // namespace


  Transform::Transform(const unsigned int  degree,
                       const unsigned int  n_rings,
                       const Communicator &communicator)
    : numbering{degree, communicator.rank(), communicator.n_ranks()}
    , legendre(legendre_kernels())
    , ring(ring_kernels())
    , bundles(bundle_rings(n_rings, legendre.n_lanes, degree + 2, degree))
    , exchange(bundles, communicator)
    , row_stride((degree / 8 + 2) * 8 + 2 * OrderRows::margin)
    , abscissae(bundles.size() * legendre.n_lanes)
    , mu(bundles.size() * legendre.n_lanes)
    , tables(numbering.n_orders())
    , scratch(degree < lowest_threaded_degree ? 1 : n_threads())
  {
    for (std::size_t b = 0; b < bundles.size(); ++b)
      {
        n_polar_bundles += bundles[b].is_polar ? 1 : 0;
        for (unsigned int lane = 0; lane < legendre.n_lanes; ++lane)
          {
            abscissae.data()[b * legendre.n_lanes + lane] = bundles[b].abscissa(lane);
            mu.data()[b * legendre.n_lanes + lane] = double(bundles[b].rings[lane].mu);
          }
      }

    for_each_item(tables.size(), scratch.size(), [&](const std::size_t i, unsigned int) {
      tables[i] = OrderTable(numbering.order(i), degree + 2, bundles);
    });

    for (std::size_t b = numbering.rank; b < bundles.size(); b += numbering.n_ranks)
      {
        const unsigned int n_points = bundles[b].n_points;
        ffts.push_back(!ffts.empty() && ffts.back().size() >= n_points ?
                         ffts.back() :
                         FFT::scrambled(n_points));
        // The same place of different rings must fall into different cache sets.
        ring_stride = (ffts.back().size() / 256 + 1) * 512 + 40;
      }

    for (Scratch &memory : scratch)
      memory = {AlignedArray(row_stride * 2 * OrderRows::n_rows),
                AlignedArray(ring_stride * (4 * legendre.n_lanes + 2))};
  }


  BundleCells
  Transform::bundle_cells(const Field &field, const unsigned int own_bundle) const
  {
    const std::size_t b = numbering.order(own_bundle);
    return {const_cast<double *>(field.data()),
            exchange.offsets_by_rank(own_bundle),
            numbering.n_ranks,
            bundles[b].highest_order,
            mu.data() + b * legendre.n_lanes};
  }


  void
  Transform::multiply(const Field       &x,
                      const Field       &y,
                      const unsigned int power,
                      Field             &product)
  {
    const std::size_t n_rings = 2 * std::size_t{legendre.n_lanes};
    for_each_item(
      ffts.size(),
      scratch.size(),
      [&](const std::size_t item, const unsigned int worker) {
        const unsigned int i        = ffts.size() - 1 - item; // The longest rings first.
        const FFT         &fft      = ffts[i];
        double            *x_values = scratch[worker].rings.data();
        double            *y_values = &x == &y ? x_values : x_values + ring_stride;
        const RingSpectra  x_spectra{x_values + 2 * ring_stride, ring_stride, fft};
        const RingSpectra  y_spectra{x_spectra.first + n_rings * ring_stride,
                                    ring_stride,
                                    fft};

        ring.to_spectra(bundle_cells(x, i), x_spectra);
        if (&x != &y)
          ring.to_spectra(bundle_cells(y, i), y_spectra);
        for (std::size_t r = 0; r < n_rings; ++r)
          {
            fft.to_points(x_spectra.first + r * ring_stride, x_values);
            if (&x != &y)
              fft.to_points(y_spectra.first + r * ring_stride, y_values);
            ring.multiply(x_values, y_values, fft.size());
            fft.to_spectrum(x_values, x_spectra.first + r * ring_stride);
          }

        double *weights = x_values;
        for (const Ring &circle : bundles[numbering.order(i)].rings)
          {
            double weight = double(circle.weight) * (2 * double(pi) / fft.size());
            for (unsigned int p = 0; p < power; ++p)
              weight /= double(circle.cos_latitude) * double(circle.cos_latitude);
            *weights++ = weight;
          }
        ring.to_cells(x_spectra, x_values, bundle_cells(product, i));
      });
  }


  double
  Transform::n_legendre_operations() const
  {
    double n_steps = 0;
    for (const OrderTable &table : tables)
      for (const unsigned int first_step : table.first_steps)
        n_steps += table.n_steps - first_step;
    return n_steps * (vectors_per_cell + 2) * legendre.n_lanes;
  }


  double
  Transform::n_fft_operations() const
  {
    double n_operations = 0;
    for (const FFT &fft : ffts)
      n_operations += 2 * legendre.n_lanes * 2.5 * fft.size() * std::log2(fft.size());
    return n_operations;
  }
} // namespace SphereFlow::Harmonics
