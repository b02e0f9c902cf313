#ifndef sphereflow_harmonics_torus_longitude_stage_h
#define sphereflow_harmonics_torus_longitude_stage_h

#include "harmonics/aligned_array.h"
#include "harmonics/fft.h"
#include "harmonics/torus/wave_factors.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * LongitudeStage is the second stage of synthesize_on_torus(). It takes a row from its
   * Fourier coefficients to its values. The even columns are the real parts of an FFT of
   * half the length, and the odd columns are the imaginary parts.
   */
  class LongitudeStage
  {
  public:
    LongitudeStage(const TorusLayout &layout, const Window &window);

    AlignedArray
    make_scratch() const
    {
      return AlignedArray(layout.n_intervals);
    }

    void
    run(AlignedArray &scratch, double *row) const;

  private:
    const TorusLayout &layout;
    const FFT          fft;
    /**
     * Each order m >= 0 is multiplied by its positive factor for the wave number m, and
     * by its negative factor for -m.
     */
    std::vector<WaveFactor> positive_factors;
    std::vector<WaveFactor> negative_factors;
  };
} // namespace SphereFlow::Harmonics

#endif
