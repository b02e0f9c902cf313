#ifndef sphereflow_discretization_cholesky_h
#define sphereflow_discretization_cholesky_h

#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

#include <memory>

namespace SphereFlow
{
  /**
   * Cholesky holds CHOLMOD's factorisation of `diagonal + factor * stiffness`. A solve is
   * several times as fast as one of dealii::SparseDirectUMFPACK, which does not use the
   * symmetry.
   */
  class Cholesky
  {
  public:
    using Vector = dealii::Vector<double>;

    /**
     * Find the ordering of the unknowns of @p stiffness, once for all factorisations. The
     * matrix must outlive this object.
     */
    explicit Cholesky(const dealii::SparseMatrix<double> &stiffness);

    ~Cholesky();

    void
    factorize(const Vector &diagonal, double factor);

    void
    solve(Vector &right_hand_side_and_solution) const;

  private:
    struct Cholmod;
    const dealii::SparseMatrix<double> &stiffness;
    std::unique_ptr<Cholmod>            cholmod;
  };
} // namespace SphereFlow

#endif
