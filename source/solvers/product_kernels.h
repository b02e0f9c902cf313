#ifndef sphereflow_solvers_product_kernels_h
#define sphereflow_solvers_product_kernels_h

#include <cstddef>

namespace SphereFlow::Solvers
{
  /** Return `sum_i weights[i] a[i] b[i]`, computed with the selected instruction set. */
  double
  weighted_product(const double *weights,
                   const double *a,
                   const double *b,
                   std::size_t   size);
} // namespace SphereFlow::Solvers

#endif
