#ifndef sphereflow_harmonics_ring_kernels_h
#define sphereflow_harmonics_ring_kernels_h

#include "harmonics/fft.h"

#include <cstddef>

namespace SphereFlow::Harmonics
{
  /** Where the cells of one bundle are. */
  struct BundleCells
  {
    /** The cells of the orders of rank r follow one another from `first + offsets[r]`. */
    double            *first;
    const std::size_t *offsets;
    unsigned int       n_ranks;
    unsigned int       highest_order;
    /** A vector of the rings' mu. */
    const double *mu;
  };

  /** The spectra of `a + i b` on a bundle: the northern rings, then the southern. */
  struct RingSpectra
  {
    double     *first;
    std::size_t stride;
    const FFT  &fft;
  };

  /** The work on either side of the FFTs, for the selected instruction set. */
  struct RingKernels
  {
    void (*to_spectra)(const BundleCells &, const RingSpectra &);

    /** The transpose of to_spectra(), with a vector of weights for the rings. */
    void (*to_cells)(const RingSpectra &, const double *weights, const BundleCells &);

    /** Multiply complex values by complex factors, which may be the values themselves. */
    void (*multiply)(double *values, const double *factors, unsigned int n_points);
  };

  RingKernels
  ring_kernels();
} // namespace SphereFlow::Harmonics

#endif
