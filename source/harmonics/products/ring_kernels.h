#ifndef sphereflow_harmonics_products_ring_kernels_h
#define sphereflow_harmonics_products_ring_kernels_h

#include "harmonics/products/ring_plan.h"

#include <array>
#include <cstddef>
#include <functional>

namespace SphereFlow::Harmonics
{
  /**
   * A Product says how to combine the values of two pairs of real fields, `x = a + i b`
   * and `y = c + i d`.
   */
  enum class Product
  {
    /** Form `x x`. The factor y must be null. */
    square,
    /** Form `x y`. */
    complex,
    /** Form `x conj(y)`. */
    conjugate,
    /** Form the two products `x c` and `x d`. */
    parts,
    /** Leave the values to the PointWork of the task. */
    given
  };

  /**
   * A PointWork replaces the values of x and y at @p n_points points, from number
   * @p first_point on, by those of the two products. Both arrays have a vector of real
   * parts and a vector of imaginary parts in turn. Several threads call it at once.
   */
  using PointWork = std::function<void(
    std::size_t first_point, std::size_t n_points, double *x, double *y)>;

  /** A RingTask describes the work of a RingKernel on one bundle. */
  struct RingTask
  {
    const RingPlan &plan;
    /**
     * In a field, the cells of the orders of rank r follow one another from `offsets[r]`
     * on.
     */
    const std::size_t *offsets;
    unsigned int       n_ranks;
    unsigned int       highest_order;
    /**
     * The rings have one vector of mu, and for each product one of weights that multiply
     * it.
     */
    const double *mu;
    const double *weights;

    /**
     * The factors are the fields x and y. The products may overwrite the factors. Any
     * that is null is not transformed.
     */
    std::array<const double *, 2> factors;
    std::array<double *, 2>       products;

    /** The scratch memory must have room for scratch_size() vectors. */
    double *scratch;

    /** Product::given has this work, for which the bundle starts at `first_point`. */
    const PointWork *work        = nullptr;
    std::size_t      first_point = 0;

    static std::size_t
    scratch_size(const RingPlan &plan)
    {
      return 24 * (std::size_t{plan.third()} + 1);
    }
  };

  /**
   * A RingKernel takes the cells of one bundle to the points, multiplies the values
   * there, and takes the products back to cells. It is compiled for each instruction set.
   */
  using RingKernel = void (*)(Product, const RingTask &);

  RingKernel
  ring_kernel();
} // namespace SphereFlow::Harmonics

#endif
