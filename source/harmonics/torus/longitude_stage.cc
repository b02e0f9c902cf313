#include "harmonics/torus/longitude_stage.h"

namespace SphereFlow::Harmonics
{
  using Complex = std::complex<double>;


  LongitudeStage::LongitudeStage(const TorusLayout &layout, const Window &window)
    : layout(layout)
    , fft(layout.n_intervals / 2)
  {
    for (unsigned int m = 0; m <= layout.degree; ++m)
      {
        const Complex from_minus_pi =
          (m % 2 == 0 ? 1. : -1.) * window_correction(m, layout, window);
        const Complex odd_columns = Complex(0, 1) * root_of_unity(m, layout.n_intervals);
        positive_factors.emplace_back(from_minus_pi * (1. + odd_columns));
        negative_factors.push_back(
          WaveFactor(from_minus_pi * (1. - odd_columns)).then_conjugate());
      }
  }


  void
  LongitudeStage::run(AlignedArray &scratch, double *row) const
  {
    const std::size_t n        = layout.degree;
    const Complex    *orders   = complex_view(row);
    Complex          *spectrum = complex_view(scratch.data());
    spectrum[0]                = positive_factors[0](orders[0].real());
    for (std::size_t m = 1; m <= n; ++m)
      spectrum[m] = positive_factors[m](orders[m]);
    std::fill(spectrum + n + 1, spectrum + fft.size(), 0);
    for (std::size_t m = 1; m <= n; ++m)
      spectrum[fft.size() - m] += negative_factors[m](orders[m]);
    fft.to_points(scratch.data(), row);
    // Repeat the first columns at the end of the row, since windows run on beyond the
    // last longitude, and whole vectors may be wider than a window.
    std::copy_n(row, Window::wide, row + layout.n_intervals);
  }
} // namespace SphereFlow::Harmonics
