#ifndef sphereflow_harmonics_products_legendre_kernels_h
#define sphereflow_harmonics_products_legendre_kernels_h

#include "harmonics/products/order_table.h"

#include <array>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /**
   * OrderRows is a view of the coefficients of one order m of two real fields a and b.
   * Its rows are the real and imaginary parts of a and of b, indexed by l - m. Each row
   * has a margin on both sides, so that stencils in l need no special cases.
   */
  struct OrderRows
  {
    static constexpr unsigned int n_rows = 4;
    static constexpr unsigned int margin = 8;

    double     *first;
    std::size_t stride;

    double *
    operator[](const unsigned int row) const
    {
      return first + row * stride;
    }
  };

  /**
   * A cell holds one order on one bundle in this many vectors. For each of the four rows,
   * it has the part that is even in mu, and the odd part without its factor mu.
   */
  constexpr unsigned int vectors_per_cell = 8;

  /** OrderCells locates the cells of one order, and describes their bundles. */
  struct OrderCells
  {
    /** The cell of bundle b is at `first + offsets[b]`. */
    double            *first;
    const std::size_t *offsets;
    /** The abscissae are one vector of RingBundle::abscissa() for each bundle. */
    const double *abscissae;
    unsigned int  n_polar_bundles;
    unsigned int  n_bundles;
  };

  /**
   * LegendreKernels has the sums over degrees and over rings, for the selected
   * instruction set. Each has one kernel for the field a alone, and one for both fields.
   */
  struct LegendreKernels
  {
    unsigned int n_lanes;

    /**
     * Fill the cells with the sums of the rows over the degrees. The rows must be zero
     * above the degree, and are overwritten.
     */
    std::array<void (*)(const OrderTable &, const OrderRows &, const OrderCells &), 2>
      synthesize;

    /** Apply the transpose of synthesize(), with @p sums as scratch memory. */
    std::array<
      void (*)(
        const OrderTable &, const OrderCells &, const OrderRows &sums, const OrderRows &),
      2>
      analyze;
  };

  LegendreKernels
  legendre_kernels();
} // namespace SphereFlow::Harmonics

#endif
