#ifndef sphereflow_harmonics_products_order_table_h
#define sphereflow_harmonics_products_order_table_h

#include "harmonics/ring_layout.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * What the Legendre kernels need to know about one order m.
   *
   * They use the recurrence of Ishioka (J. Meteor. Soc. Japan 96, 2018), which gives two
   * degrees for two fused multiply-adds. With p_k a multiple of `Y_{m+2k+1,m} / mu`,
   * @code
   *   p_{k+1} = (slope_k mu^2 + offset_k) p_k - p_{k-1}
   *   sum_j c_j Y_{m+j,m} = sum_k p_k (d_{2k} + mu d_{2k+1})
   *   d_j = diagonal_j c_j + upper_j c_{j+2}
   * @endcode
   * Each bundle enters the recurrence at the step where it stops being negligible, from
   * stored values. That saves a third of the work, and leaves nothing small enough to
   * underflow, so the kernels need no scaling.
   */
  struct OrderTable
  {
    OrderTable() = default;

    OrderTable(unsigned int                   m,
               unsigned int                   degree,
               const std::vector<RingBundle> &bundles);

    /** Even: the kernels take two steps, that is four degrees, at a time. */
    unsigned int n_steps = 0;
    /** The order is negligible on the bundles before this one. */
    unsigned int first_bundle = 0;

    /** Pairs of slope and offset for each step; and the same for polar bundles. */
    std::vector<double> recurrence;
    std::vector<double> polar_recurrence;

    std::vector<double> diagonal;
    std::vector<double> upper;

    /** For each bundle from the first: an even step k, which never rises. */
    std::vector<unsigned int> first_steps;
    /** For each bundle from the first: a vector of p_k and a vector of p_{k+1}. */
    std::vector<double> first_values;
  };
} // namespace SphereFlow::Harmonics

#endif
