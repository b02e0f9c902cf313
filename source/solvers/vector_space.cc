#include <sphereflow/solvers/vector_space.h>

#include "solvers/product_kernels.h"

namespace SphereFlow::Solvers
{
  double
  VectorSpace::inner_product(const Vector &a, const Vector &b) const
  {
    AssertDimension(a.size(), weights.size());
    AssertDimension(b.size(), weights.size());

    return communicator.sum(
      weighted_product(weights.data(), a.data(), b.data(), weights.size()));
  }
} // namespace SphereFlow::Solvers
