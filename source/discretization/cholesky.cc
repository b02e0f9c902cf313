#include "discretization/cholesky.h"

#include <sphereflow/exceptions.h>

#include <cholmod.h>

namespace SphereFlow
{
  struct Cholesky::Cholmod
  {
    Cholmod()
    {
      cholmod_start(&common);
      common.print = 0;
      // Solves far outnumber factorisations, and are faster without supernodes.
      common.supernodal = CHOLMOD_SIMPLICIAL;
      common.nmethods   = 3;
    }

    Cholmod(const Cholmod &) = delete;

    Cholmod &
    operator=(const Cholmod &) = delete;

    ~Cholmod()
    {
      for (cholmod_dense *&vector : vectors)
        cholmod_free_dense(&vector, &common);
      cholmod_free_factor(&factor, &common);
      cholmod_free_sparse(&matrix, &common);
      cholmod_finish(&common);
    }

    void
    check() const
    {
      if (common.status != CHOLMOD_OK)
        throw ExcRunFailed("The sparse factorisation failed with CHOLMOD's status " +
                           std::to_string(common.status) + ". Try a coarser mesh.");
    }

    cholmod_common  common{};
    cholmod_sparse *matrix = nullptr;
    cholmod_factor *factor = nullptr;
    /**
     * The vectors are the right-hand side, the solution, and two for CHOLMOD's own use.
     */
    std::array<cholmod_dense *, 4> vectors{};
  };


  Cholesky::Cholesky(const dealii::SparseMatrix<double> &stiffness)
    : stiffness(stiffness)
    , cholmod(std::make_unique<Cholmod>())
  {
    const std::size_t n = stiffness.m();
    cholmod->matrix     = cholmod_allocate_sparse(n,
                                              n,
                                              (stiffness.n_nonzero_elements() + n) / 2,
                                              0,
                                              1,
                                              1,
                                              CHOLMOD_REAL,
                                              &cholmod->common);
    cholmod->check();
    cholmod->vectors[0] = cholmod_zeros(n, 1, CHOLMOD_REAL, &cholmod->common);
    cholmod->check();

    auto *starts  = static_cast<int *>(cholmod->matrix->p);
    auto *indices = static_cast<int *>(cholmod->matrix->i);
    for (const auto &entry : stiffness)
      if (entry.column() <= entry.row())
        {
          *indices++              = int(entry.column());
          starts[entry.row() + 1] = int(indices - static_cast<int *>(cholmod->matrix->i));
        }
    cholmod->factor = cholmod_analyze(cholmod->matrix, &cholmod->common);
    cholmod->check();
  }


  Cholesky::~Cholesky() = default;


  void
  Cholesky::factorize(const Vector &diagonal, const double factor)
  {
    auto *values = static_cast<double *>(cholmod->matrix->x);
    for (const auto &entry : stiffness)
      if (entry.column() <= entry.row())
        *values++ = factor * entry.value() +
                    (entry.column() == entry.row() ? diagonal[entry.row()] : 0);
    cholmod_factorize(cholmod->matrix, cholmod->factor, &cholmod->common);
    cholmod->check();
  }


  void
  Cholesky::solve(Vector &right_hand_side_and_solution) const
  {
    auto &[given, solution, first_scratch, second_scratch] = cholmod->vectors;
    Vector &vector                                         = right_hand_side_and_solution;
    std::copy(vector.begin(), vector.end(), static_cast<double *>(given->x));
    cholmod_solve2(CHOLMOD_A,
                   cholmod->factor,
                   given,
                   nullptr,
                   &solution,
                   nullptr,
                   &first_scratch,
                   &second_scratch,
                   &cholmod->common);
    cholmod->check();
    std::copy_n(static_cast<const double *>(solution->x), vector.size(), vector.begin());
  }
} // namespace SphereFlow
