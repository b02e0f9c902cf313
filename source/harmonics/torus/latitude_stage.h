#ifndef sphereflow_harmonics_torus_latitude_stage_h
#define sphereflow_harmonics_torus_latitude_stage_h

#include "harmonics/aligned_array.h"
#include "harmonics/expansion.h"
#include "harmonics/fft.h"
#include "harmonics/torus/meridian_kernels.h"
#include "harmonics/torus/wave_factors.h"

#include <array>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * LatitudeStage is the first stage of synthesize_on_torus(). It leaves the Fourier
   * coefficients of orders 0 to N at the start of each row of each plane.
   *
   * On the great circle through the poles, an order is a Fourier series of degree N in
   * the colatitude. So the order is summed on just enough rings, and FFTs take it from
   * there to the rows. Neighbouring orders share their FFTs, since one is even about the
   * poles and the other odd.
   */
  class LatitudeStage
  {
  public:
    /** This many orders are written together, so that they fill whole cache lines. */
    static constexpr unsigned int run_length = 8;

    struct Scratch
    {
      /** The two sums belong to an even order and to the odd order after it. */
      std::array<MeridianSums, 2> sums;
      AlignedArray                circle;
      AlignedArray                spectrum;
      AlignedArray                fine_spectrum;
      /**
       * There is a fine circle for each plane of a field and each pair of a run's orders.
       */
      AlignedArray fine_circles;
    };

    LatitudeStage(const TorusLayout &layout, const Window &window);

    Scratch
    make_scratch() const;

    /**
     * Write the run of orders from @p first_order on for a field whose first plane starts
     * at @p planes.
     */
    void
    run(const Expansion &field,
        unsigned int     first_order,
        Scratch         &scratch,
        double          *planes) const;

  private:
    /** A Part says which function of its field f a plane holds. */
    enum class Part
    {
      value,
      /** The southward component is `-(df / dphi) / sin(theta)`. */
      southward,
      /** The eastward component is `df / dtheta`. */
      eastward
    };

    struct Plane
    {
      Part part;
      /**
       * The factors take the coarse spectrum to the fine one, for the wave numbers from
       * -N to N.
       */
      std::vector<WaveFactor> factors;
    };

    Plane
    make_plane(Part part, const Window &window) const;

    void
    sum_order(const Expansion &field, unsigned int m, MeridianSums &sums) const;

    /**
     * Fill `scratch.circle` with the sum of the orders m and m + 1, all around the great
     * circle.
     */
    void
    fill_circle(Part part, unsigned int m, Scratch &scratch) const;

    void
    refine_circle(const Plane &plane, Scratch &scratch, double *fine_circle) const;

    /**
     * Separate the pairs of orders of a run by their symmetry, and write the orders to
     * each row from @p first on.
     */
    void
    write_rows(Part part, const std::complex<double> *fine_circles, double *first) const;

    const TorusLayout   &layout;
    const FFT            coarse;
    const FFT            fine;
    const Meridian       meridian;
    const MeridianKernel sum_on_meridian;
    /**
     * The stride between fine circles counts complex numbers, and keeps the circles in
     * different cache sets.
     */
    const std::size_t  circle_stride;
    std::vector<Plane> planes_of_field;
  };
} // namespace SphereFlow::Harmonics

#endif
