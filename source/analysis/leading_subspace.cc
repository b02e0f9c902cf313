#include "analysis/leading_subspace.h"

#include "analysis/column_set.h"
#include "analysis/dense_eigenpairs.h"
#include "base/cancellation.h"

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziBlockKrylovSchurSolMgr.hpp>

#include <numeric>

namespace SphereFlow::Analysis
{
  using Vector = dealii::Vector<double>;

  namespace
  {
    /**
     * Estimate the spectral radius of @p map from the growth of the random vector @p v.
     * The estimate is a little too large rather than too small.
     */
    double
    spectral_radius(const LinearMap &map, Vector v)
    {
      Vector image(v.size());
      double growth = 0;
      for (int iteration = 0; iteration < 40; ++iteration)
        {
          v /= v.l2_norm();
          map(v, image);
          growth = image.l2_norm();
          if (growth == 0)
            return 1;
          v.swap(image);
        }
      return 1.1 * growth;
    }


    void
    remove_parts(const std::vector<Vector> &basis, Vector &v)
    {
      for (int pass = 0; pass < 2; ++pass)
        for (const Vector &direction : basis)
          v.add(-(v * direction), direction);
    }


    /**
     * A Propagator applies the exponential of a map in Taylor steps, and then removes the
     * invariant subspace that is already known.
     */
    struct Propagator
    {
      /**
       * The Taylor polynomial's error is below 4e-7 within taylor_radius of the origin.
       */
      static constexpr unsigned int taylor_degree = 16;
      static constexpr double       taylor_radius = 3;

      void
      apply(Vector &v) const
      {
        throw_if_cancelled();
        Vector sum(v.size());
        Vector image(v.size());
        for (unsigned int step = 0; step < n_steps; ++step)
          {
            sum = v;
            for (unsigned int k = taylor_degree; k >= 1; --k)
              {
                map(sum, image);
                sum = v;
                sum.add(step_size / k, image);
              }
            v.swap(sum);
          }
        remove_parts(known, v);
      }

      const LinearMap    &map;
      double              step_size;
      unsigned int        n_steps;
      std::vector<Vector> known = {};
    };
  } // namespace
} // namespace SphereFlow::Analysis


template <>
class Anasazi::
  OperatorTraits<double, Anasazi::MultiVec<double>, SphereFlow::Analysis::Propagator>
{
public:
  static void
  Apply(const SphereFlow::Analysis::Propagator &propagator,
        const Anasazi::MultiVec<double>        &x,
        Anasazi::MultiVec<double>              &y)
  {
    using SphereFlow::Analysis::ColumnSet;
    for (int j = 0; j < x.GetNumberVecs(); ++j)
      propagator.apply(ColumnSet::column(y, j) = ColumnSet::column(x, j));
  }
};


namespace SphereFlow::Analysis
{
  namespace
  {
    /**
     * Search for @p count more eigenvalues, and add their subspace to the known one. The
     * search begins from new random vectors, which overwrite @p start.
     */
    void
    search(Propagator        &propagator,
           ColumnSet         &start,
           const unsigned int count,
           const double       tolerance,
           const int          n_restarts)
    {
      const int block_size = start.GetNumberVecs();
      start.MvRandom();
      for (int j = 0; j < block_size; ++j)
        remove_parts(propagator.known, ColumnSet::column(start, j));
      const auto problem =
        Teuchos::rcp(new Anasazi::BasicEigenproblem<double, ColumnSet::Base, Propagator>(
          Teuchos::rcpFromRef(propagator), Teuchos::rcpFromRef(start)));
      problem->setNEV(int(count));
      problem->setProblem();

      const std::size_t      room = start.GetGlobalLength() - propagator.known.size();
      Teuchos::ParameterList parameters;
      parameters.set("Which", "LM")
        .set("Block Size", block_size)
        .set("Num Blocks",
             int(std::min<std::size_t>(60 + 2 * count, room / block_size - 2)));
      // Without the dynamic option, Anasazi has no work space for the extra blocks.
      parameters.set("Extra NEV Blocks", 10)
        .set("Dynamic Extra NEV", true)
        .set("Step Size", 10)
        .set("Maximum Restarts", n_restarts)
        .set("Convergence Tolerance", tolerance)
        .set("Verbosity", 0);
      Anasazi::BlockKrylovSchurSolMgr<double, ColumnSet::Base, Propagator>(problem,
                                                                           parameters)
        .solve();

      const Anasazi::Eigensolution<double, ColumnSet::Base> &solution =
        problem->getSolution();
      for (int column = 0; column < solution.numVecs; ++column)
        {
          Vector v = ColumnSet::column(*solution.Evecs, column);
          remove_parts(propagator.known, v);
          propagator.known.push_back(v /= v.l2_norm());
        }
    }


    /**
     * Return the sum of the real parts of the @p count leading eigenvalues in the
     * subspace of @p basis.
     */
    double
    leading_growth(const LinearMap           &map,
                   const std::vector<Vector> &basis,
                   const unsigned int         count)
    {
      std::vector<double> rates;
      for (const std::complex<double> &value :
           DenseEigenpairs(projection_of(map, basis), false).values)
        rates.push_back(value.real());
      std::sort(rates.rbegin(), rates.rend());
      return std::accumulate(rates.begin(), rates.begin() + count, 0.);
    }
  } // namespace


  dealii::FullMatrix<double>
  projection_of(const LinearMap &map, const std::vector<Vector> &basis)
  {
    dealii::FullMatrix<double> projected(basis.size());
    Vector                     image(basis[0].size());
    for (std::size_t j = 0; j < basis.size(); ++j)
      {
        map(basis[j], image);
        for (std::size_t i = 0; i < basis.size(); ++i)
          projected(i, j) = basis[i] * image;
      }
    return projected;
  }


  std::vector<Vector>
  leading_subspace(const LinearMap   &map,
                   const std::size_t  size,
                   const unsigned int count,
                   const double       tolerance)
  {
    // Symmetries make double eigenvalues, of which a single vector would find only one,
    // so the search starts from two vectors.
    ColumnSet start(size, 2);
    start.MvRandom();
    const double radius = spectral_radius(map, ColumnSet::column(start, 0));
    Propagator   propagator{map,
                          Propagator::taylor_radius / radius,
                          1 + static_cast<unsigned int>(std::sqrt(size) / 6)};
    search(propagator, start, count, tolerance, 100);
    if (propagator.known.size() < count)
      return propagator.known;

    // A search can pass over an eigenvalue: a third of the same value, or any that a
    // restart drops. With the known subspace removed, such an eigenvalue is the leading
    // one, and a short search finds it.
    for (double growth = -HUGE_VAL;;)
      {
        const double earlier =
          std::exchange(growth, leading_growth(map, propagator.known, count));
        if (!(growth > earlier + 100 * tolerance * radius))
          return propagator.known;
        search(propagator, start, 1, tolerance, 5);
      }
  }
} // namespace SphereFlow::Analysis
