#ifndef sphereflow_harmonics_points_legendre_columns_h
#define sphereflow_harmonics_points_legendre_columns_h

#include "harmonics/expansion.h"
#include "harmonics/points/point_kernels.h"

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

    /**
     * The Fourier series of each field on one latitude, which costs a fraction of a
     * block: order m of field f is at `[m * fields.size() + f]`.
     */
    std::vector<std::complex<double>>
    sum_on_ring(double                        mu,
                double                        cos_latitude,
                const std::vector<Expansion> &fields) const;

    const unsigned int degree;
    const PointKernels kernels;

  private:
    /** In the order of an Expansion. The step to Y_mm is from Y_{m-1,m-1}. */
    std::vector<RecurrenceStep> steps;
  };
} // namespace SphereFlow::Harmonics

#endif
