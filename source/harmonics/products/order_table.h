#ifndef sphereflow_harmonics_products_order_table_h
#define sphereflow_harmonics_products_order_table_h

#include "harmonics/ring_layout.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * An OrderTable holds what the Legendre kernels need to know about one order m.
   *
   * The kernels use the recurrence of Ishioka (J. Meteor. Soc. Japan 96, 2018), which
   * gives two degrees for two fused multiply-adds. With p_k a multiple of
   * `Y_{m+2k+1,m} / mu`, it reads
   * @code
   *   p_{k+1} = (slope_k mu^2 + offset_k) p_k - p_{k-1}
   *   sum_j c_j Y_{m+j,m} = sum_k p_k (d_{2k} + mu d_{2k+1})
   *   d_j = diagonal_j c_j + upper_j c_{j+2}
   * @endcode
   * Each bundle enters the recurrence at the step where it stops being negligible, from
   * stored values. The late start saves a third of the work, and leaves nothing small
   * enough to underflow, so the kernels need no scaling.
   */
  struct OrderTable
  {
    OrderTable() = default;

    OrderTable(unsigned int                   m,
               unsigned int                   degree,
               const std::vector<RingBundle> &bundles);

    /**
     * The number of steps is even, since the kernels take two steps, that is four
     * degrees, at a time.
     */
    unsigned int n_steps = 0;
    /** The order is negligible on all bundles with a lower index than first_bundle. */
    unsigned int first_bundle = 0;

    /**
     * Both recurrences hold a slope and an offset for each step. Polar bundles have
     * offsets of their own, since they run on `mu^2 - 1`.
     */
    std::vector<double> recurrence;
    std::vector<double> polar_recurrence;

    std::vector<double> diagonal;
    std::vector<double> upper;

    /**
     * Each bundle from first_bundle on enters the recurrence at the step k that is listed
     * here. The steps are even, and never rise from one bundle to the next.
     */
    std::vector<unsigned int> first_steps;
    /**
     * Each bundle from first_bundle on starts from a vector of p_k and a vector of
     * p_{k+1}, where k is its entry of first_steps.
     */
    std::vector<double> first_values;
  };
} // namespace SphereFlow::Harmonics

#endif
