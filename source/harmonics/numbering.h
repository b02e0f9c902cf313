#ifndef sphereflow_harmonics_numbering_h
#define sphereflow_harmonics_numbering_h

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /**
   * Return the factor e_lm in `mu Y_lm = e_{l+1,m} Y_{l+1,m} + e_lm Y_{l-1,m}`, which is
   * zero for l <= m.
   */
  template <typename Number>
  Number
  coupling(const unsigned int l, const unsigned int m)
  {
    using std::sqrt;
    const double l2 = double(l) * l;
    return l <= m ? 0 : sqrt(Number(l2 - double(m) * m) / (4 * l2 - 1));
  }


  /**
   * A Numbering says where one rank keeps its coefficients of degree 1 to N. Orders are
   * dealt out to the ranks in turn and stored one after another, each as its real parts
   * by rising degree and then, except for m = 0, its imaginary parts.
   */
  struct Numbering
  {
    unsigned int degree;
    unsigned int rank    = 0;
    unsigned int n_ranks = 1;

    /** Return the number of this rank's orders up to @p highest_order. */
    unsigned int
    n_orders_up_to(const unsigned int highest_order) const
    {
      return (highest_order + n_ranks - rank) / n_ranks;
    }

    unsigned int
    n_orders() const
    {
      return n_orders_up_to(degree);
    }

    /** Return the order m that is number @p i among the orders of this rank. */
    unsigned int
    order(const unsigned int i) const
    {
      return rank + i * n_ranks;
    }

    static unsigned int
    lowest_degree(const unsigned int m)
    {
      return std::max(m, 1U);
    }

    unsigned int
    n_degrees(const unsigned int m) const
    {
      return degree + 1 - lowest_degree(m);
    }

    /**
     * Return the index of the first real part of order @p m, which this rank must own.
     */
    std::size_t
    first_index(const unsigned int m) const
    {
      const std::size_t i       = m / n_ranks;
      const std::size_t n_modes = i * (degree + 1 - rank) - i * (i - 1) / 2 * n_ranks;
      return 2 * n_modes - (rank == 0 && i > 0 ? degree + 2 : 0);
    }

    std::size_t
    size() const
    {
      return first_index(order(n_orders()));
    }

    /**
     * Call `work(m, part, first_index)` for each run of n_degrees(m) unknowns, that is
     * for the real and for the imaginary parts of each order of this rank.
     */
    template <typename Work>
    void
    for_each_run(const Work &work) const
    {
      for (unsigned int m = rank; m <= degree; m += n_ranks)
        for (unsigned int part = 0; part < (m == 0 ? 1 : 2); ++part)
          work(m, part, run_index(m, part));
    }

    /**
     * Return the index of the first real (@p part 0) or imaginary (@p part 1) unknown of
     * order @p m.
     */
    std::size_t
    run_index(const unsigned int m, const unsigned int part) const
    {
      return first_index(m) + std::size_t{part} * n_degrees(m);
    }

    /**
     * Add `factor * source` to @p target, in the unknowns that both have. The numberings
     * may differ in degree, and one of them may have all orders while the other has one
     * rank's share.
     */
    static void
    add(double           factor,
        const Numbering &from,
        const double    *source,
        const Numbering &to,
        double          *target);
  };
} // namespace SphereFlow::Harmonics

#endif
