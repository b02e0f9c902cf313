#ifndef sphereflow_harmonics_products_ring_plan_h
#define sphereflow_harmonics_products_ring_plan_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A RingPlan says how the ring kernels take Fourier coefficients to the points of a
   * ring and back. Each ring of a bundle has a lane of the vectors to itself, so no
   * values change lanes.
   *
   * Every third point makes a transform of its own. Splitting the ring so costs little,
   * since a third of its coefficients are zero, and the thirds fit into a small cache.
   * The thirds are decimated in frequency, in place, which leaves the points in an order
   * that does not matter to a pointwise product.
   */
  struct RingPlan
  {
    static constexpr unsigned int lowest_radix  = 3;
    static constexpr unsigned int highest_radix = 8;

    /** Make the cheapest plan with at least @p min_points points. */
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

    /**
     * A Pass splits each transform of `length` values into `radix` shorter transforms.
     */
    struct Pass
    {
      unsigned int radix;
      unsigned int length;
      /**
       * The twiddles are `exp(2 pi i j s / length)` for each `1 <= j < length / radix`,
       * and within each j for each `1 <= s < radix`.
       */
      std::vector<std::complex<double>> twiddles;
    };
    std::vector<Pass> passes;

    /**
     * The twiddles that split the ring into thirds are `exp(2 pi i j / size())` for
     * `0 <= j <= third() / 2`.
     */
    std::vector<std::complex<double>> twiddles;
  };
} // namespace SphereFlow::Harmonics

#endif
