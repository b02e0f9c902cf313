#ifndef sphereflow_harmonics_products_ring_kernels_h
#define sphereflow_harmonics_products_ring_kernels_h

#include "harmonics/products/ring_plan.h"

#include <array>
#include <cstddef>

namespace SphereFlow::Harmonics
{
  /** What to make of the values of two pairs of fields, `x = a + i b` and `y = c + i d`.
   */
  enum class Product
  {
    /** x x, without a look at y. */
    square,
    /** x y */
    complex,
    /** x conj(y) */
    conjugate,
    /** x c and x d. */
    parts
  };

  /** The work on one bundle. */
  struct RingTask
  {
    const RingPlan &plan;
    /** In a field, the cells of the orders of rank r follow one another from
     * `offsets[r]`. */
    const std::size_t *offsets;
    unsigned int       n_ranks;
    unsigned int       highest_order;
    /** A vector of the rings' mu, and one of the factors of their products. */
    const double *mu;
    const double *weights;

    /** The fields x and y, and those of the products, which may be the same. */
    std::array<const double *, 2> factors;
    std::array<double *, 2>       products;

    /** Room for scratch_size() vectors. */
    double *scratch;

    static std::size_t
    scratch_size(const RingPlan &plan)
    {
      return 24 * (std::size_t{plan.third()} + 1);
    }
  };

  /** From the cells to the points and back, for the selected instruction set. */
  using RingKernel = void (*)(Product, const RingTask &);

  RingKernel
  ring_kernel();
} // namespace SphereFlow::Harmonics

#endif
