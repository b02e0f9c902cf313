#ifndef sphereflow_harmonics_points_legendre_columns_h
#define sphereflow_harmonics_points_legendre_columns_h

#include "harmonics/expansion.h"
#include "harmonics/points/point_kernels.h"

#include <functional>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * LegendreColumns computes all harmonics up to a degree on a block of arbitrary
   * latitudes, one order at a time.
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
     * Return the Fourier series of each field on one latitude, with order m of field f at
     * `[m * fields.size() + f]`. One latitude costs only a fraction of a block.
     */
    std::vector<std::complex<double>>
    sum_on_ring(double                        mu,
                double                        cos_latitude,
                const std::vector<Expansion> &fields) const;

    const unsigned int degree;
    const PointKernels kernels;

  private:
    /**
     * The steps to each Y_lm are stored in the order of an Expansion. The step to Y_mm
     * starts from Y_{m-1,m-1}.
     */
    std::vector<RecurrenceStep> steps;
  };
} // namespace SphereFlow::Harmonics

#endif
