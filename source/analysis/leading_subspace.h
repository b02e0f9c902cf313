#ifndef sphereflow_analysis_leading_subspace_h
#define sphereflow_analysis_leading_subspace_h

#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/vector.h>

#include <functional>

namespace SphereFlow::Analysis
{
  using LinearMap =
    std::function<void(const dealii::Vector<double> &, dealii::Vector<double> &)>;

  /** The matrix of an operator in an orthonormal basis that is not empty. */
  dealii::FullMatrix<double>
  projection_of(const LinearMap &map, const std::vector<dealii::Vector<double>> &basis);

  /**
   * An orthonormal basis of the invariant subspace of the rightmost eigenvalues of a real
   * operator, at least @p count of them, by Anasazi's block Krylov-Schur method.
   *
   * Those eigenvalues are tiny beside the ones of advection, and on the operator itself
   * the method can settle on others. So it runs on a polynomial that is close to `exp(tau
   * J)`, which has the same eigenvectors and makes the rightmost eigenvalues the largest.
   * If the method does not converge, the basis is that of fewer.
   */
  std::vector<dealii::Vector<double>>
  leading_subspace(const LinearMap &map,
                   std::size_t      size,
                   unsigned int     count,
                   double           tolerance);
} // namespace SphereFlow::Analysis

#endif
