#include "harmonics/fft.h"

#include "harmonics/aligned_array.h"

#include <fftw3.h>

#include <array>
#include <mutex>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** FFTW runs plans concurrently, but makes and destroys only one at a time. */
    std::mutex planner_mutex;

    /**
     * Wisdom serves only a request whose restrictions it was found under. Conserving
     * memory changes no plan of our sizes, but keeps out that of a host with the same
     * FFTW.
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
    : FFT(1, n_points)
  {}


  FFT::FFT(const unsigned int n_rows, const unsigned int n_columns)
    : places(std::size_t{n_rows} * n_columns)
  {
    // With coprime sides, a two-dimensional transform is a one-dimensional one with
    // its indices permuted (Good and Thomas).
    for (unsigned int m = 0; m < size(); ++m)
      places[m] = m % n_rows * n_columns + m % n_columns;

    AlignedArray in(2 * places.size());
    AlignedArray out(2 * places.size());
    const auto   plan = [&](const int sign) {
      const std::lock_guard lock(planner_mutex);
      return std::shared_ptr<fftw_plan_s>(fftw_plan_dft_2d(int(n_rows),
                                                           int(n_columns),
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


  FFT
  FFT::scrambled(const unsigned int min_points)
  {
    // The shapes whose estimated plans come close to measured ones. A factor 3 is
    // planned poorly in one dimension, and well as a dimension of its own.
    constexpr std::array<std::array<unsigned int, 2>, 22> shapes = {
      {{1, 16},   {1, 32},   {1, 48},  {1, 64},  {1, 96},   {1, 128}, {1, 160}, {3, 64},
       {7, 32},   {1, 256},  {1, 320}, {1, 400}, {1, 512},  {1, 640}, {3, 256}, {3, 320},
       {1, 1024}, {1, 1280}, {3, 512}, {3, 640}, {1, 2048}, {7, 320}}};
    for (const auto &[n_rows, n_columns] : shapes)
      if (n_rows * n_columns >= min_points)
        return {n_rows, n_columns};

    for (unsigned int unit = 512;; unit *= 2)
      for (const auto &[n_rows, n_columns] : {std::pair{5U, unit},
                                              std::pair{3U, 2 * unit},
                                              std::pair{7U, unit},
                                              std::pair{7U, unit / 4 * 5}})
        if (n_rows * n_columns >= min_points)
          return {n_rows, n_columns};
  }


  unsigned int
  FFT::fast_size(const unsigned int min_points)
  {
    // A factor 3 is planned poorly in short transforms.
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
