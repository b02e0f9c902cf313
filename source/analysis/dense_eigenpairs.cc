#include "analysis/dense_eigenpairs.h"

#include <sphereflow/exceptions.h>

#include <Teuchos_LAPACK.hpp>

namespace SphereFlow::Analysis
{
  // LAPACK is called through Teuchos, since dealii::LAPACKFullMatrix gives no access to
  // the eigenvectors before version 9.5.
  DenseEigenpairs::DenseEigenpairs(const dealii::FullMatrix<double> &matrix,
                                   const bool                        with_vectors)
    : vectors(with_vectors ? std::size_t{matrix.m()} * matrix.m() : 1)
  {
    const int                  n = int(matrix.m());
    dealii::FullMatrix<double> by_columns;
    by_columns.copy_transposed(matrix);
    std::vector<double> real(n), imaginary(n), work(std::size_t{70} * n);
    int                 info = 0;
    // The matrix is not balanced, since balancing would blow up the rows of neutral
    // modes, which hold nothing but rounding error.
    std::vector<double> scales(n);
    int                 low = 0, high = 0;
    double              norm = 0;
    Teuchos::LAPACK<int, double>().GEEVX('N',
                                         'N',
                                         with_vectors ? 'V' : 'N',
                                         'N',
                                         n,
                                         &by_columns(0, 0),
                                         n,
                                         real.data(),
                                         imaginary.data(),
                                         nullptr,
                                         1,
                                         vectors.data(),
                                         with_vectors ? n : 1,
                                         &low,
                                         &high,
                                         scales.data(),
                                         &norm,
                                         nullptr,
                                         nullptr,
                                         work.data(),
                                         int(work.size()),
                                         nullptr,
                                         &info);
    if (info != 0)
      throw ExcRunFailed(
        "LAPACK's eigenvalue iteration did not converge. Check the size of the flow.");
    for (int i = 0; i < n; ++i)
      values.emplace_back(real[i], imaginary[i]);
  }
} // namespace SphereFlow::Analysis
