#ifndef sphereflow_harmonics_products_ring_plan_h
#define sphereflow_harmonics_products_ring_plan_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * How the ring kernels take Fourier coefficients to the points of a ring and back. Each
   * ring of a bundle has a lane of the vectors to itself, so no values change lanes.
   *
   * Every third point makes a transform of its own. Splitting the ring so costs little,
   * since a third of its coefficients are zero, and the thirds fit into a small cache.
   * They are decimated in frequency, in place, which leaves the points in an order that
   * does not matter to a pointwise product.
   */
  struct RingPlan
  {
    static constexpr unsigned int lowest_radix  = 3;
    static constexpr unsigned int highest_radix = 8;

    /** The cheapest one with at least this many points. */
    explicit RingPlan(unsigned int min_points);

    unsigned int
    third() const
    {
      return passes[0].length;
    }

    unsigned int
    size() const
    {
      return 3 * third();
    }

    /** From transforms of this length to `radix` shorter ones. */
    struct Pass
    {
      unsigned int radix;
      unsigned int length;
      /** `exp(2 pi i j s / length)` for each j from 1 on, and each s from 1 below the
       * radix. */
      std::vector<std::complex<double>> twiddles;
    };
    std::vector<Pass> passes;

    /** `exp(2 pi i j / size())` for j from 0 to half of a third. */
    std::vector<std::complex<double>> twiddles;
  };
} // namespace SphereFlow::Harmonics

#endif
