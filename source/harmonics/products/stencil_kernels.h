#ifndef sphereflow_harmonics_products_stencil_kernels_h
#define sphereflow_harmonics_products_stencil_kernels_h

#include "harmonics/products/legendre_kernels.h"

namespace SphereFlow::Harmonics
{
  /** One order of a coefficient vector, and the factors of its derivatives. */
  struct Order
  {
    unsigned int m;
    /** The degrees in the vector are `lowest_degree + i` for i below @p n_degrees. */
    int lowest_degree;
    int n_degrees;
    /** The couplings e_lm at `[i]`, from i = -2 to n_degrees + 2. */
    const double *e;
    /** `1 / sqrt(l (l + 1))` at `[i]`. */
    const double *inverse_root;
  };

  /**
   * Derivatives in latitude couple each degree to its neighbours. These are the
   * stencils on either side of a Transform, for the selected instruction set. The
   * pointers are to the order's part of a vector in the layout of Numbering.
   */
  struct StencilKernels
  {
    /** `a = u cos(latitude)` and `b = v cos(latitude)` of a flow. */
    void (*velocity)(const Order &,
                     const double *flow,

                     const OrderRows &scratch,
                     const OrderRows &);

    /** `-factor B(u,u)`, from the square of that pair divided by `(1 - mu^2)^2`. */
    void (*advection)(const Order &, const OrderRows &, double factor, double *result);

    /**
     * `factor` times the divergence of the field whose east and north parts are
     * `cos(latitude)` times a and b, or `cos(latitude)` times b and -a if @p turned;
     * the latter is the curl of the former.
     */
    void (*divergence)(
      const Order &, const OrderRows &, bool turned, double factor, double *result);
  };

  StencilKernels
  stencil_kernels();
} // namespace SphereFlow::Harmonics

#endif
