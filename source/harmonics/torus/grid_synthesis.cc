#include "harmonics/torus/grid_synthesis.h"

#include "base/threads.h"
#include "harmonics/aligned_array.h"
#include "harmonics/fft.h"
#include "harmonics/torus/meridian_kernels.h"
#include "harmonics/torus/wave_factors.h"

#include <array>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** This many neighbouring rings share cache lines, and so go to one thread. */
    constexpr std::size_t rings_in_run = 8;


    /**
     * RingOrders holds the orders of a field on the northern rings of the grid and on
     * their mirror images.
     */
    class RingOrders
    {
    public:
      RingOrders(const Expansion &field, const unsigned int n)
        : n_orders(field.degree() + 1)
        , n_rings(n / 2 + 1)
        , values(4 * n_orders * (n_rings + rings_in_run), AlignedArray::Uninitialized())
      {
        // Neighbouring rings share an exponent, and so must not be too far apart. A
        // coarse grid is therefore summed on a refined meridian.
        const unsigned int   refinement = field.degree() / (8 * n) + 1;
        const Meridian       meridian(field.degree(), refinement * n, 0);
        const MeridianKernel sum_on_meridian = meridian_kernel();

        std::vector<MeridianSums> scratch(n_threads(), MeridianSums(meridian));
        for_each_item(n_orders,
                      scratch.size(),
                      [&](const std::size_t m, const unsigned int worker) {
                        MeridianSums &sums = scratch[worker];
                        sum_on_meridian(meridian, m, &field(m, m), sums);
                        for (std::size_t j = 0; j < n_rings; ++j)
                          {
                            pair(m, j)[0] = sums.north[j * refinement];
                            pair(m, j)[1] = sums.south[j * refinement];
                          }
                      });
      }

      /**
       * Write the spectrum of the northern ring @p j plus i times the spectrum of its
       * mirror image, aliased to @p size wave numbers.
       */
      void
      fill_spectrum(const std::size_t     j,
                    std::complex<double> *spectrum,
                    const std::size_t     size)
      {
        std::fill_n(spectrum, size, 0);
        spectrum[0] = {pair(0, j)[0].real(), pair(0, j)[1].real()};
        for (std::size_t m = 1, k = 1; m < n_orders; ++m, k = k + 1 == size ? 0 : k + 1)
          {
            const std::complex<double> north = pair(m, j)[0];
            const std::complex<double> south = pair(m, j)[1];
            spectrum[k] +=
              std::complex(north.real() - south.imag(), south.real() + north.imag());
            spectrum[k == 0 ? 0 : size - k] +=
              std::complex(north.real() + south.imag(), south.real() - north.imag());
          }
      }

    private:
      std::complex<double> *
      pair(const std::size_t m, const std::size_t j)
      {
        return complex_view(values.data()) +
               2 * ((j / rings_in_run * n_orders + m) * rings_in_run + j % rings_in_run);
      }

      const std::size_t n_orders;
      const std::size_t n_rings;
      AlignedArray      values;
    };
  } // namespace


  std::vector<double>
  synthesize_on_grid(const std::vector<Expansion> &fields, const unsigned int n)
  {
    const FFT           fft(2 * n);
    const std::size_t   ring_size = fft.size() * fields.size();
    std::vector<double> values((n + 1) * ring_size);

    std::vector<std::array<AlignedArray, 2>> scratch(n_threads());
    for (auto &arrays : scratch)
      for (AlignedArray &array : arrays)
        array = AlignedArray(2 * std::size_t{fft.size()});

    for (std::size_t f = 0; f < fields.size(); ++f)
      {
        RingOrders orders(fields[f], n);

        for_each_item(n / 2 / rings_in_run + 1,
                      scratch.size(),
                      [&](const std::size_t item, const unsigned int worker) {
                        auto &[spectrum, points] = scratch[worker];
                        for (std::size_t j = item * rings_in_run;
                             j < (item + 1) * rings_in_run && 2 * j <= n;
                             ++j)
                          {
                            orders.fill_spectrum(j,
                                                 complex_view(spectrum.data()),
                                                 fft.size());
                            fft.to_points(spectrum.data(), points.data());
                            for (std::size_t i = 0; i < fft.size(); ++i)
                              {
                                values[j * ring_size + i * fields.size() + f] =
                                  points.data()[2 * i + 1];
                                values[(n - j) * ring_size + i * fields.size() + f] =
                                  points.data()[2 * i];
                              }
                          }
                      });
      }
    return values;
  }
} // namespace SphereFlow::Harmonics
