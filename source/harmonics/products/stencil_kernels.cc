#include "harmonics/products/stencil_kernels.h"

#include "base/instruction_set.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/products/stencil_kernels.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// The compiler vectorises the loops of this file for each target. All stencils rest on
//   (1 - mu^2) dY_l/dmu = (l + 1) e_l Y_{l-1} - l e_{l+1} Y_{l+1}.
// Part 0 is the real part and part 1 the imaginary one.
HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  HWY_INLINE int
  n_parts(const Order &order)
  {
    return order.m == 0 ? 1 : 2;
  }


  /** Return the row of one part of a field, indexed like the coefficient vector. */
  HWY_INLINE double *
  row(const Order &order, const OrderRows &rows, const int field, const int part)
  {
    return rows[2 * field + part] + (order.lowest_degree - order.m);
  }


  /** Return the factor that turns the other part of z into part @p part of `i m z`. */
  HWY_INLINE double
  times_i_m(const Order &order, const int part)
  {
    return part == 0 ? -double(order.m) : double(order.m);
  }


  void
  velocity(const Order  &order,
           const double *flow,

           const OrderRows &scratch,
           const OrderRows &rows)
  {
    const int                  n            = order.n_degrees;
    const int                  lowest       = order.lowest_degree;
    const double *HWY_RESTRICT e            = order.e;
    const double *HWY_RESTRICT inverse_root = order.inverse_root;
    for (int part = 0; part < n_parts(order); ++part, flow += n)
      {
        double *HWY_RESTRICT psi          = scratch[part];
        double *HWY_RESTRICT east         = row(order, rows, 0, part);
        double *HWY_RESTRICT north        = row(order, rows, 1, 1 - part);
        const double         north_factor = times_i_m(order, 1 - part);
        for (int i = 0; i < n; ++i)
          {
            psi[i]   = -flow[i] * inverse_root[i];
            north[i] = north_factor * psi[i];
          }
        psi[n] = psi[n + 1] = 0;
        for (int i = order.m == 0 ? -1 : 0; i <= n; ++i)
          {
            const double l = lowest + i;
            east[i] = (l - 1) * e[i] * psi[i - 1] - (l + 2) * e[i + 1] * psi[i + 1];
          }
      }
  }


  void
  advection(const Order     &order,
            const OrderRows &rows,
            const double     factor,
            double          *result)
  {
    const int                  n            = order.n_degrees;
    const int                  lowest       = order.lowest_degree;
    const double               m2           = double(order.m) * order.m;
    const double *HWY_RESTRICT e            = order.e;
    const double *HWY_RESTRICT inverse_root = order.inverse_root;
    for (int part = 0; part < n_parts(order); ++part, result += n)
      {
        // The vorticity changes by the integral of a conj(G1) - b conj(G2) / 2, with G1
        // and G2 as in doc/method.md.
        const double *HWY_RESTRICT a        = row(order, rows, 0, 1 - part);
        const double *HWY_RESTRICT b        = row(order, rows, 1, part);
        double *HWY_RESTRICT       change   = result;
        const double               a_factor = -times_i_m(order, part);
        for (int i = 0; i < n; ++i)
          {
            const double l     = lowest + i;
            const double below = (l + 2) * e[i];
            const double above = (l - 1) * e[i + 1];
            const double g1    = below * a[i - 1] - above * a[i + 1];
            const double g2    = (l * (l + 1) - 2 * m2) * b[i] -
                              (l + 1) * below * (e[i] * b[i] + e[i - 1] * b[i - 2]) -
                              l * above * (e[i + 1] * b[i] + e[i + 2] * b[i + 2]);
            change[i] = factor * inverse_root[i] * (a_factor * g1 - 0.5 * g2);
          }
      }
  }


  void
  divergence(const Order     &order,
             const OrderRows &rows,
             const bool       turned,
             const double     factor,
             double          *result)
  {
    const int                  n            = order.n_degrees;
    const int                  lowest       = order.lowest_degree;
    const double *HWY_RESTRICT e            = order.e;
    const double               north_factor = turned ? -factor : factor;
    for (int part = 0; part < n_parts(order); ++part, result += n)
      {
        const double *HWY_RESTRICT east   = row(order, rows, turned ? 1 : 0, 1 - part);
        const double *HWY_RESTRICT north  = row(order, rows, turned ? 0 : 1, part);
        double *HWY_RESTRICT       values = result;
        const double               east_factor = factor * times_i_m(order, part);
        for (int i = 0; i < n; ++i)
          {
            const double l = lowest + i;
            values[i]      = east_factor * east[i] -
                        north_factor *
                          ((l + 1) * e[i] * north[i - 1] - l * e[i + 1] * north[i + 1]);
          }
      }
  }


  StencilKernels
  get_stencil_kernels()
  {
    return {&velocity, &advection, &divergence};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, stencil_kernels)
#endif
