#include "harmonics/fft.h"

#include "harmonics/aligned_array.h"

#include <fftw3.h>


#include <mutex>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** FFTW runs plans concurrently, but makes and destroys only one at a time. */
    std::mutex planner_mutex;

    /**
     * FFTW's wisdom serves only a request whose restrictions it was found under.
     * Conserving memory changes no plan of our sizes, but keeps out the wisdom of a host
     * program that uses the same FFTW.
     */
    constexpr unsigned int planner_flags =
      FFTW_ESTIMATE | FFTW_DESTROY_INPUT | FFTW_CONSERVE_MEMORY;

    fftw_complex *
    as_complex(double *values)
    {
      return reinterpret_cast<fftw_complex *>(values);
    }
  } // namespace


  FFT::FFT(const unsigned int n_points)
    : n_points(n_points)
  {
    AlignedArray in(2 * std::size_t{n_points});
    AlignedArray out(2 * std::size_t{n_points});
    const auto   plan = [&](const int sign) {
      const std::lock_guard lock(planner_mutex);
      return std::shared_ptr<fftw_plan_s>(fftw_plan_dft_1d(int(n_points),
                                                           as_complex(in.data()),
                                                           as_complex(out.data()),
                                                           sign,
                                                           planner_flags),
                                          [](fftw_plan finished) {
                                            const std::lock_guard lock(planner_mutex);
                                            fftw_destroy_plan(finished);
                                          });
    };
    backward = plan(FFTW_BACKWARD);
    forward  = plan(FFTW_FORWARD);
  }


  unsigned int
  FFT::fast_size(const unsigned int min_points)
  {
    // FFTW plans a factor 3 poorly in short transforms, so only long sizes have one.
    for (unsigned int unit = 4;; unit *= 2)
      for (const unsigned int factor : {4U, 5U, 6U, 7U})
        if (factor * unit >= min_points && (factor != 6 || unit >= 128))
          return factor * unit;
  }


  void
  FFT::to_points(double *spectrum, double *values) const
  {
    fftw_execute_dft(backward.get(), as_complex(spectrum), as_complex(values));
  }


  void
  FFT::to_spectrum(double *values, double *spectrum) const
  {
    fftw_execute_dft(forward.get(), as_complex(values), as_complex(spectrum));
  }
} // namespace SphereFlow::Harmonics
