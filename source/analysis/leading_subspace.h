#ifndef sphereflow_analysis_leading_subspace_h
#define sphereflow_analysis_leading_subspace_h

#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/vector.h>

#include <functional>

namespace SphereFlow::Analysis
{
  using LinearMap =
    std::function<void(const dealii::Vector<double> &, dealii::Vector<double> &)>;

  /** Return the matrix of @p map in an orthonormal @p basis, which must not be empty. */
  dealii::FullMatrix<double>
  projection_of(const LinearMap &map, const std::vector<dealii::Vector<double>> &basis);

  /**
   * Return an orthonormal basis of the invariant subspace of at least @p count rightmost
   * eigenvalues of a real operator J, by Anasazi's block Krylov-Schur method. If the
   * method does not converge, the basis belongs to fewer eigenvalues.
   *
   * The rightmost eigenvalues are tiny beside the eigenvalues of advection, and on J
   * itself the method can settle on others. So the method runs on a polynomial that is
   * close to `exp(tau J)`, which has the same eigenvectors and makes the rightmost
   * eigenvalues the largest.
   */
  std::vector<dealii::Vector<double>>
  leading_subspace(const LinearMap &map,
                   std::size_t      size,
                   unsigned int     count,
                   double           tolerance);
} // namespace SphereFlow::Analysis

#endif
