#ifndef sphereflow_analysis_dense_eigenpairs_h
#define sphereflow_analysis_dense_eigenpairs_h

#include <deal.II/lac/full_matrix.h>

#include <complex>

namespace SphereFlow::Analysis
{
  /**
   * DenseEigenpairs holds the eigenvalues of a real matrix, and on request its
   * eigenvectors, as LAPACK finds them. A conjugate pair is adjacent, with the positive
   * imaginary part first. The pair's two vectors are the real and the imaginary part of
   * the first eigenvector.
   */
  struct DenseEigenpairs
  {
    DenseEigenpairs(const dealii::FullMatrix<double> &matrix, bool with_vectors);

    std::vector<std::complex<double>> values;
    /** The vectors are stored one after another, in the order of the eigenvalues. */
    std::vector<double> vectors;
  };
} // namespace SphereFlow::Analysis

#endif
