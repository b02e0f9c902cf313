#include "harmonics/points/projection.h"

#include "harmonics/aligned_array.h"
#include "harmonics/fft.h"
#include "harmonics/points/legendre_columns.h"

namespace SphereFlow::Harmonics
{
  std::vector<Expansion>
  project(const unsigned int degree,
          const unsigned int n_rings,
          const unsigned int n_longitudes,
          const unsigned int n_fields,
          const RingSampler &sample)
  {
    const std::vector<Ring> rings = gauss_rings(n_rings);
    const LegendreColumns   columns(degree);
    const FFT               fft(n_longitudes);
    std::vector<double>     samples(std::size_t{n_longitudes} * n_fields);
    AlignedArray            values(2 * std::size_t{n_longitudes});
    AlignedArray            spectrum(2 * std::size_t{n_longitudes});

    std::vector<Expansion> fields(n_fields, Expansion(degree));
    for (unsigned int first = 0; first < n_rings; first += block_size)
      {
        Block                     mu{};
        Block                     cos_latitude{};
        std::vector<ComplexBlock> series(std::size_t{degree + 1} * n_fields);
        for (unsigned int r = 0; r < std::min(block_size, n_rings - first); ++r)
          {
            const Ring &ring  = rings[first + r];
            mu[r]             = double(ring.mu);
            cos_latitude[r]   = double(ring.cos_latitude);
            const auto weight = double(ring.weight * 2 * pi / n_longitudes);
            sample(ring, samples);
            for (std::size_t f = 0; f < n_fields; ++f)
              {
                for (std::size_t q = 0; q < n_longitudes; ++q)
                  {
                    values.data()[2 * q]     = weight * samples[q * n_fields + f];
                    values.data()[2 * q + 1] = 0;
                  }
                fft.to_spectrum(values.data(), spectrum.data());
                for (std::size_t m = 0; m <= degree; ++m)
                  {
                    series[m * n_fields + f].real[r] = spectrum.data()[2 * m];
                    series[m * n_fields + f].imaginary[r] =
                      m == 0 ? 0 : spectrum.data()[2 * m + 1];
                  }
              }
          }
        columns.for_each_order(
          mu, cos_latitude, [&](const unsigned int m, const Block *column) {
            for (std::size_t f = 0; f < n_fields; ++f)
              columns.kernels.add_to_degrees(column,
                                             degree + 1 - m,
                                             series[std::size_t{m} * n_fields + f],
                                             &fields[f](m, m));
          });
      }
    return fields;
  }


  Expansion
  project(const unsigned int            degree,
          const std::vector<Direction> &points,
          const std::vector<double>    &weighted_values)
  {
    const LegendreColumns columns(degree);
    Expansion             field(degree);
    for (std::size_t first = 0; first < points.size(); first += block_size)
      {
        const std::size_t n_points =
          std::min<std::size_t>(block_size, points.size() - first);
        Block        mu{};
        Block        cos_latitude{};
        ComplexBlock values{};
        for (std::size_t i = 0; i < n_points; ++i)
          {
            mu[i]           = points[first + i].mu;
            cos_latitude[i] = points[first + i].cos_latitude;
            values.real[i]  = weighted_values[first + i];
          }
        columns.for_each_order(
          mu, cos_latitude, [&](const unsigned int m, const Block *column) {
            columns.kernels.add_to_degrees(column, degree + 1 - m, values, &field(m, m));
            for (std::size_t i = 0; i < n_points; ++i)
              {
                const std::complex<double> turned =
                  std::complex(values.real[i], values.imaginary[i]) *
                  std::conj(points[first + i].longitude);
                values.real[i]      = turned.real();
                values.imaginary[i] = turned.imag();
              }
          });
      }
    return field;
  }
} // namespace SphereFlow::Harmonics
