#ifndef sphereflow_analysis_dense_eigenpairs_h
#define sphereflow_analysis_dense_eigenpairs_h

#include <deal.II/lac/full_matrix.h>

#include <complex>

namespace SphereFlow::Analysis
{
  /**
   * LAPACK's eigenvalues of a real matrix. A conjugate pair is adjacent, with the
   * positive imaginary part first; its two vectors are the real and the imaginary part of
   * the first's.
   */
  struct DenseEigenpairs
  {
    DenseEigenpairs(const dealii::FullMatrix<double> &matrix, bool with_vectors);

    std::vector<std::complex<double>> values;
    /** One after another. */
    std::vector<double> vectors;
  };
} // namespace SphereFlow::Analysis

#endif
