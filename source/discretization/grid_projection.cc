#include "discretization/grid_projection.h"

#include <sphereflow/discretization/norms.h>

#include "discretization/sampling.h"
#include "harmonics/aligned_array.h"
#include "harmonics/fft.h"
#include "harmonics/points/projection.h"

namespace SphereFlow
{
  using Harmonics::Ring;

  namespace
  {
    /**
     * This class interpolates in latitude by the barycentric formula. The Fourier
     * coefficients of a smooth field alternate, from one order to the next, between
     * polynomials in `mu = sin(latitude)` and such polynomials times `cos(latitude)`.
     */
    class LatitudeInterpolation
    {
    public:
      LatitudeInterpolation(std::vector<Ring> nodes, const bool has_cosine)
        : rings(std::move(nodes))
        , has_cosine(has_cosine)
        , weights(rings.size())
      {
        // The cosine vanishes at the poles, so with that factor the values there say
        // nothing about the polynomial.
        const auto is_used = [&](const std::size_t j) {
          return !has_cosine || double(rings[j].cos_latitude) > 0;
        };
        for (std::size_t j = 0; j < rings.size(); ++j)
          if (is_used(j))
            {
              WideProduct product;
              for (std::size_t k = 0; k < rings.size(); ++k)
                if (k != j && is_used(k))
                  product *= {2 * (rings[j].mu - rings[k].mu)};
              weights[j] = std::ldexp(double(1 / product.mantissa), -product.exponent);
            }
      }

      /** Return the weight of each ring in the value on the ring @p target. */
      std::vector<double>
      shares(const Ring &target) const
      {
        std::vector<double> result(rings.size());
        DoubleDouble        sum = 0;
        for (std::size_t j = 0; j < rings.size(); ++j)
          {
            const auto distance = double(target.mu - rings[j].mu);
            result[j]           = weights[j] / (distance == 0 ? 1e-100 : distance);
            sum                 = sum + result[j];
          }
        for (std::size_t j = 0; j < rings.size(); ++j)
          if (weights[j] != 0)
            result[j] *=
              (has_cosine ? double(target.cos_latitude) / double(rings[j].cos_latitude) :
                            1) /
              double(sum);
        return result;
      }

    private:
      std::vector<Ring>   rings;
      bool                has_cosine;
      std::vector<double> weights;
    };


    /**
     * A Resampler evaluates the interpolant of a GridField, cut off at a highest order,
     * on any ring.
     */
    class Resampler
    {
    public:
      Resampler(const GridField   &field,
                const bool         is_vector_part,
                const unsigned int highest_order,
                const unsigned int n_longitudes)
        : n_orders(std::min(highest_order, (field.n_longitudes - 1) / 2) + 1)
        , by_parity{{{field.rings, is_vector_part}, {field.rings, !is_vector_part}}}
        , fft(n_longitudes)
      {
        const std::size_t    n = field.n_longitudes;
        const Harmonics::FFT source_fft(n);
        for (std::size_t j = 0; j < field.rings.size(); ++j)
          {
            Harmonics::AlignedArray values(2 * n);
            Harmonics::AlignedArray spectrum(2 * n);
            for (std::size_t q = 0; q < n; ++q)
              values.data()[2 * q] = field.values[j * n + q];
            source_fft.to_spectrum(values.data(), spectrum.data());
            for (std::size_t m = 0; m < n_orders; ++m)
              spectra.push_back(
                std::complex(spectrum.data()[2 * m], spectrum.data()[2 * m + 1]) *
                std::polar((m == 0 ? 1. : 2.) / double(n),
                           -double(m) * field.first_longitude));
          }
      }

      std::vector<double>
      operator()(const Ring &ring) const
      {
        const std::array<std::vector<double>, 2> shares = {by_parity[0].shares(ring),
                                                           by_parity[1].shares(ring)};
        Harmonics::AlignedArray                  spectrum(2 * std::size_t{fft.size()});
        Harmonics::AlignedArray                  values(2 * std::size_t{fft.size()});
        auto *sums = reinterpret_cast<std::complex<double> *>(spectrum.data());
        for (std::size_t j = 0; j < shares[0].size(); ++j)
          for (std::size_t m = 0; m < n_orders; ++m)
            sums[m] += shares[m % 2][j] * spectra[j * n_orders + m];
        fft.to_points(spectrum.data(), values.data());

        std::vector<double> real_parts(fft.size());
        for (std::size_t q = 0; q < real_parts.size(); ++q)
          real_parts[q] = values.data()[2 * q];
        return real_parts;
      }

    private:
      std::size_t                          n_orders;
      std::array<LatitudeInterpolation, 2> by_parity;
      Harmonics::FFT                       fft;
      std::vector<std::complex<double>>    spectra;
    };


    /**
     * A TargetRule is the size of a Gauss-rectangle rule that is exact for the
     * interpolant times a harmonic.
     */
    struct TargetRule
    {
      TargetRule(const std::size_t n_source_rings, const unsigned int wanted_degree)
        : degree(std::min<std::size_t>(wanted_degree, n_source_rings - 1))
        , n_rings((n_source_rings + degree) / 2 + 2)
        , n_longitudes(2 * degree + 4)
      {}

      unsigned int degree;
      unsigned int n_rings;
      unsigned int n_longitudes;
    };
  } // namespace


  Coefficients
  project_grid(const GridField &scalar, const unsigned int degree)
  {
    const TargetRule rule(scalar.rings.size(), degree);
    const Resampler  resample(scalar, false, rule.degree, rule.n_longitudes);
    return to_coefficients(
      Harmonics::project(rule.degree,
                         rule.n_rings,
                         rule.n_longitudes,
                         1,
                         [&](const Ring &ring, std::vector<double> &values) {
                           values = resample(ring);
                         })[0]);
  }


  ProjectedWind
  project_grid(const GridField &east, const GridField &north, const unsigned int degree)
  {
    const TargetRule rule(std::max(east.rings.size(), north.rings.size()), degree);
    const Resampler  resample_east(east, true, rule.degree, rule.n_longitudes);
    const Resampler  resample_north(north, true, rule.degree, rule.n_longitudes);
    const RingPoints ring_points(rule.n_longitudes);

    // Project both the wind and the wind turned by a right angle, since the turn makes
    // the divergence a curl.
    std::vector<Harmonics::Expansion> components = Harmonics::project(
      rule.degree,
      rule.n_rings,
      rule.n_longitudes,
      6,
      [&](const Ring &ring, std::vector<double> &values) {
        const std::vector<double>           u      = resample_east(ring);
        const std::vector<double>           v      = resample_north(ring);
        double                             *value  = values.data();
        const std::vector<dealii::Point<3>> points = ring_points(ring);
        for (std::size_t q = 0; q < points.size(); ++q, value += 6)
          {
            const Place place(points[q]);
            (u[q] * place.east + v[q] * place.north).unroll(value, value + 3);
            (u[q] * place.north - v[q] * place.east).unroll(value + 3, value + 6);
          }
      });
    const double divergent_norm =
      l2_norm(flow_with_components({components.begin() + 3, components.end()}));
    return {flow_with_components(components), divergent_norm};
  }
} // namespace SphereFlow
