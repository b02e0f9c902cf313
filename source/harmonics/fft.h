#ifndef sphereflow_harmonics_fft_h
#define sphereflow_harmonics_fft_h

#include <cmath>
#include <complex>
#include <memory>

struct fftw_plan_s;

namespace SphereFlow::Harmonics
{
  /** Return `exp(2 pi i k / n)`. The angle is reduced before it is rounded. */
  inline std::complex<double>
  root_of_unity(const double k, const double n)
  {
    return std::polar(1., 2 * M_PI * (std::remainder(k, n) / n));
  }


  /**
   * An FFT is a complex Fourier transform around a ring, between two arrays that are
   * aligned like an AlignedArray. Both directions may overwrite their input.
   *
   * Plans are estimated, never measured, so that runs repeat bit for bit.
   */
  class FFT
  {
  public:
    /**
     * Plan the transforms for @p n_points points in the order of longitude. A spectrum
     * has the wave number m at the place m modulo @p n_points.
     */
    explicit FFT(unsigned int n_points);

    /** Return a size of at least @p min_points for which the transforms are fast. */
    static unsigned int
    fast_size(unsigned int min_points);

    unsigned int
    size() const
    {
      return n_points;
    }

    void
    to_points(double *spectrum, double *values) const;

    /** Apply the inverse of to_points(), times size(). */
    void
    to_spectrum(double *values, double *spectrum) const;

  private:
    unsigned int                 n_points;
    std::shared_ptr<fftw_plan_s> backward;
    std::shared_ptr<fftw_plan_s> forward;
  };
} // namespace SphereFlow::Harmonics

#endif
