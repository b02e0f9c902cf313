#include <sphereflow/solvers/vector_space.h>

#include "solvers/product_kernels.h"

namespace SphereFlow::Solvers
{
  double
  VectorSpace::inner_product(const Vector &a, const Vector &b) const
  {
    AssertThrow(a.size() == weights.size() && b.size() == weights.size(),
                dealii::ExcMessage("A vector has another size than its space."));

    return communicator.sum(
      weighted_product(weights.data(), a.data(), b.data(), weights.size()));
  }
} // namespace SphereFlow::Solvers
