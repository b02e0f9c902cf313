#ifndef sphereflow_harmonics_legendre_columns_h
#define sphereflow_harmonics_legendre_columns_h

#include "harmonics/point_kernels.h"

#include <functional>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * All harmonics up to a degree on a block of arbitrary latitudes, one order at a time.
   */
  class LegendreColumns
  {
  public:
    explicit LegendreColumns(unsigned int degree);

    /**
     * Call `use(m, column)` for each order, with `column[l - m] = Y_lm` at longitude 0.
     */
    void
    for_each_order(const Block                                            &mu,
                   const Block                                            &cos_latitude,
                   const std::function<void(unsigned int, const Block *)> &use) const;

    const unsigned int degree;
    const PointKernels kernels;

  private:
    /** In the order of an Expansion. The step to Y_mm is from Y_{m-1,m-1}. */
    std::vector<RecurrenceStep> steps;
  };
} // namespace SphereFlow::Harmonics

#endif
