#include "analysis/leading_subspace.h"

#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziBlockKrylovSchurSolMgr.hpp>
#include <AnasaziEpetraAdapter.hpp>
#include <Epetra_Map.h>
#include <Epetra_SerialComm.h>

#include <random>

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
  OperatorTraits<double, Epetra_MultiVector, SphereFlow::Analysis::Propagator>
{
public:
  static void
  Apply(const SphereFlow::Analysis::Propagator &propagator,
        const Epetra_MultiVector               &x,
        Epetra_MultiVector                     &y)
  {
    for (int column = 0; column < x.NumVectors(); ++column)
      {
        dealii::Vector<double> v(x[column], x[column] + x.MyLength());
        propagator.apply(v);
        std::copy(v.begin(), v.end(), y[column]);
      }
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
    constexpr int           block_size = 2;
    const Epetra_SerialComm communicator;
    const auto              start = Teuchos::rcp(
      new Epetra_MultiVector(Epetra_Map(int(size), 0, communicator), block_size));
    std::mt19937 generator(1);
    for (int column = 0; column < block_size; ++column)
      std::generate_n((*start)[column], size, [&] {
        return double(generator()) / std::mt19937::max() - 0.5;
      });

    const double radius = spectral_radius(map, Vector((*start)[0], (*start)[0] + size));
    const auto   propagator =
      Teuchos::rcp(new Propagator{map,
                                  Propagator::taylor_radius / radius,
                                  1 + static_cast<unsigned int>(std::sqrt(size) / 6)});
    const auto problem = Teuchos::rcp(
      new Anasazi::BasicEigenproblem<double, Epetra_MultiVector, Propagator>(propagator,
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
    Anasazi::BlockKrylovSchurSolMgr<double, Epetra_MultiVector, Propagator>(problem,
                                                                            parameters)
      .solve();

    const Anasazi::Eigensolution<double, Epetra_MultiVector> &solution =
      problem->getSolution();
    std::vector<Vector> basis;
    for (int column = 0; column < solution.numVecs; ++column)
      {
        Vector v((*solution.Evecs)[column], (*solution.Evecs)[column] + size);
        for (int pass = 0; pass < 2; ++pass)
          for (const Vector &earlier : basis)
            v.add(-(v * earlier), earlier);
        basis.push_back(v /= v.l2_norm());
      }
    return basis;
  }
} // namespace SphereFlow::Analysis
