#ifndef sphereflow_harmonics_products_stencil_kernels_h
#define sphereflow_harmonics_products_stencil_kernels_h

#include "harmonics/products/legendre_kernels.h"

namespace SphereFlow::Harmonics
{
  /**
   * An Order describes one order of a coefficient vector, and has the factors of its
   * derivatives.
   */
  struct Order
  {
    unsigned int m;
    /** The degrees in the vector are `lowest_degree + i` for i below @p n_degrees. */
    int lowest_degree;
    int n_degrees;
    /**
     * `e[i]` is the coupling e_lm of `l = lowest_degree + i`, for i from -2 to
     * `n_degrees + 2`.
     */
    const double *e;
    /** `inverse_root[i]` is `1 / sqrt(l (l + 1))` for `l = lowest_degree + i`. */
    const double *inverse_root;
  };

  /**
   * StencilKernels has the stencils on either side of a Transform, for the selected
   * instruction set. They are stencils because derivatives in latitude couple each degree
   * to its neighbours. The arguments `flow` and `result` point to the order's part of a
   * vector in the layout of Numbering.
   */
  struct StencilKernels
  {
    /** Fill the rows with `a = u cos(latitude)` and `b = v cos(latitude)` of a flow. */
    void (*velocity)(const Order &,
                     const double *flow,

                     const OrderRows &scratch,
                     const OrderRows &);

    /**
     * Set @p result to `-factor B(u,u)`, given the rows of `(a + i b)^2 / (1 - mu^2)^2`
     * for the pair a, b of velocity().
     */
    void (*advection)(const Order &, const OrderRows &, double factor, double *result);

    /**
     * Set @p result to @p factor times the divergence of the field whose east and north
     * parts are `cos(latitude)` times a and b. If @p turned, the parts are
     * `cos(latitude)` times b and -a, which gives the curl of the field that is not
     * turned.
     */
    void (*divergence)(
      const Order &, const OrderRows &, bool turned, double factor, double *result);
  };

  StencilKernels
  stencil_kernels();
} // namespace SphereFlow::Harmonics

#endif
