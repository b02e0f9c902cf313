#ifndef sphereflow_discretization_cholesky_h
#define sphereflow_discretization_cholesky_h

#include "finite_element/space.h"

namespace SphereFlow::FiniteElement
{
  /**
   * Cholesky holds CHOLMOD's factorisation of `diagonal + factor * stiffness`. A solve is
   * several times as fast as one of dealii::SparseDirectUMFPACK, which does not use the
   * symmetry.
   */
  class Cholesky
  {
  public:
    /** Find the ordering of the unknowns of @p space, once for all factorisations. */
    explicit Cholesky(const Space &space);

    ~Cholesky();

    void
    factorize(const Vector &diagonal, double factor);

    void
    solve(Vector &right_hand_side_and_solution) const;

  private:
    struct Cholmod;
    const Space             &space;
    std::unique_ptr<Cholmod> cholmod;
  };
} // namespace SphereFlow::FiniteElement

#endif
