#ifndef sphereflow_harmonics_fft_h
#define sphereflow_harmonics_fft_h

#include <memory>
#include <vector>

struct fftw_plan_s;

namespace SphereFlow::Harmonics
{
  /**
   * A complex transform around a ring, between two arrays that are aligned like an
   * AlignedArray. Both directions may overwrite their input.
   *
   * Plans are estimated, never measured, so that runs repeat bit for bit.
   */
  class FFT
  {
  public:
    /** Points in the order of longitude, and wave number m at place m modulo n. */
    explicit FFT(unsigned int n_points);

    /**
     * A fast transform of at least this many points, and a multiple of 16. It has the
     * points in some order, which is all that a pointwise product needs.
     */
    static FFT
    scrambled(unsigned int min_points);

    /** A size of at least this many points that is fast in the order of longitude. */
    static unsigned int
    fast_size(unsigned int min_points);

    unsigned int
    size() const
    {
      return places.size();
    }

    /** Where in the spectrum each wave number from 0 to size() - 1 is. */
    const unsigned int *
    get_places() const
    {
      return places.data();
    }

    void
    to_points(double *spectrum, double *values) const;

    /** The inverse of to_points(), times size(). */
    void
    to_spectrum(double *values, double *spectrum) const;

  private:
    FFT(unsigned int n_rows, unsigned int n_columns);

    std::vector<unsigned int>    places;
    std::shared_ptr<fftw_plan_s> backward;
    std::shared_ptr<fftw_plan_s> forward;
  };
} // namespace SphereFlow::Harmonics

#endif
