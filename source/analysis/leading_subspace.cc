#include "analysis/leading_subspace.h"

#include "analysis/column_set.h"

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziBlockKrylovSchurSolMgr.hpp>

namespace SphereFlow::Analysis
{
  using Vector = dealii::Vector<double>;

  namespace
  {
    /** From the growth of a random vector; a little too large rather than too small. */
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


    /** Taylor steps of the exponential. */
    struct Propagator
    {
      /** The error of a step is below 4e-7 within this radius. */
      static constexpr unsigned int taylor_degree = 16;
      static constexpr double       taylor_radius = 3;

      void
      apply(Vector &v) const
      {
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
      }

      const LinearMap &map;
      double           step_size;
      unsigned int     n_steps;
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
  std::vector<Vector>
  leading_subspace(const LinearMap   &map,
                   const std::size_t  size,
                   const unsigned int count,
                   const double       tolerance)
  {
    // Symmetries make double eigenvalues, of which a single vector would find one.
    constexpr int                       block_size = 2;
    const Teuchos::RCP<ColumnSet::Base> start(new ColumnSet(size, block_size));
    start->MvRandom();

    const double radius = spectral_radius(map, ColumnSet::column(*start, 0));
    const auto   propagator =
      Teuchos::rcp(new Propagator{map,
                                  Propagator::taylor_radius / radius,
                                  1 + static_cast<unsigned int>(std::sqrt(size) / 6)});
    const auto problem = Teuchos::rcp(
      new Anasazi::BasicEigenproblem<double, ColumnSet::Base, Propagator>(propagator,
                                                                          start));
    problem->setNEV(int(count));
    problem->setProblem();

    Teuchos::ParameterList parameters;
    parameters.set("Which", "LM")
      .set("Block Size", block_size)
      .set("Num Blocks",
           int(std::min<std::size_t>(60 + 2 * count, size / block_size - 2)));
    // Without the dynamic option, Anasazi has no work space for the extra blocks.
    parameters.set("Extra NEV Blocks", 10)
      .set("Dynamic Extra NEV", true)
      .set("Step Size", 10)
      .set("Maximum Restarts", 100)
      .set("Convergence Tolerance", tolerance)
      .set("Verbosity", 0);
    Anasazi::BlockKrylovSchurSolMgr<double, ColumnSet::Base, Propagator>(problem,
                                                                         parameters)
      .solve();

    const Anasazi::Eigensolution<double, ColumnSet::Base> &solution =
      problem->getSolution();
    std::vector<Vector> basis;
    for (int column = 0; column < solution.numVecs; ++column)
      {
        Vector v = ColumnSet::column(*solution.Evecs, column);
        for (int pass = 0; pass < 2; ++pass)
          for (const Vector &earlier : basis)
            v.add(-(v * earlier), earlier);
        basis.push_back(v /= v.l2_norm());
      }
    return basis;
  }
} // namespace SphereFlow::Analysis
