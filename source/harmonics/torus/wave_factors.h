#ifndef sphereflow_harmonics_torus_wave_factors_h
#define sphereflow_harmonics_torus_wave_factors_h

#include "harmonics/fft.h"
#include "harmonics/torus/torus_layout.h"
#include "harmonics/torus/window.h"

#include <complex>

namespace SphereFlow::Harmonics
{
  // This file has the operations on Fourier coefficients that both stages of
  // synthesize_on_torus() share.

  inline std::complex<double> *
  complex_view(double *values)
  {
    return reinterpret_cast<std::complex<double> *>(values);
  }


  /**
   * A WaveFactor multiplies by a fixed complex number, in a form that compilers
   * vectorize.
   */
  struct WaveFactor
  {
    explicit WaveFactor(const std::complex<double> factor)
      : of_real(factor)
      , of_imaginary(-factor.imag(), factor.real())
    {}

    /** Return a WaveFactor that gives the conjugate of this factor's products. */
    WaveFactor
    then_conjugate() const
    {
      WaveFactor result(std::conj(of_real));
      result.of_imaginary = std::conj(of_imaginary);
      return result;
    }

    std::complex<double>
    operator()(const std::complex<double> &z) const
    {
      return z.real() * of_real + z.imag() * of_imaginary;
    }

    std::complex<double> of_real;
    std::complex<double> of_imaginary;
  };


  /**
   * Return the factor that makes up for the window in a wave, and shifts the wave to
   * start at the first node.
   */
  inline std::complex<double>
  window_correction(const int          wave_number,
                    const TorusLayout &layout,
                    const Window      &window)
  {
    return root_of_unity(-double(wave_number) * layout.margin(), layout.n_intervals) /
           window.transform(2 * M_PI * wave_number / layout.n_intervals);
  }
} // namespace SphereFlow::Harmonics

#endif
