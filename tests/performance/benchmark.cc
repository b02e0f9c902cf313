// Times one of our operations, and prints the best seconds as JSON for the scripts beside
// it:
//   sphereflow_benchmark advection|stages|points DEGREE THREADS SECONDS [INSTRUCTION_SET]

#include <sphereflow/discretization/spectral_function.h>

#include <deal.II/base/mpi.h>

#include "harmonics/products.h"
#include "instruction_set.h"
#include "peak_kernels.h"
#include "stopwatch.h"

#include <iostream>
#include <random>

namespace
{
  using namespace SphereFlow;

  struct Benchmark
  {
    /** A time is that of the slowest rank. */
    double
    best_time(const std::function<void()> &work) const
    {
      double          best = HUGE_VAL;
      const Stopwatch total;
      for (int round = 0; round < 3 || communicator.max(total.seconds()) < seconds;
           ++round)
        {
          const Stopwatch stopwatch;
          work();
          best = std::min(best, communicator.max(stopwatch.seconds()));
        }
      return best;
    }

    dealii::Vector<double>
    random_vector(const std::size_t size)
    {
      dealii::Vector<double> vector(size);
      std::generate(vector.begin(), vector.end(), [&] { return normal(generator); });
      return vector;
    }

    void
    time_advection(const bool by_stage)
    {
      Harmonics::Products          products(degree, 0, communicator);
      const dealii::Vector<double> u = random_vector(products.get_numbering().size());
      dealii::Vector<double>       result(u.size());
      results["seconds"] =
        best_time([&] { products.advection(u.data(), 1, result.data()); });
      if (!by_stage)
        return;

      Harmonics::Transform &transform = products.get_transform();
      Harmonics::Field      field     = transform.make_field();
      Harmonics::Field      product   = transform.make_field();
      results["synthesis"] = best_time([&] { products.synthesize(u.data(), field); });
      results["rings"] = best_time([&] { transform.multiply(field, field, 2, product); });
      results["analysis"]            = best_time([&] {
        transform.analyze(product, [](unsigned int, const Harmonics::OrderRows &) {});
      });
      results["legendre_operations"] = transform.n_legendre_operations();
      results["fft_operations"]      = 2 * transform.n_fft_operations();
      results["peak"]                = run_at_peak_rate() / best_time(run_at_peak_rate);
    }

    void
    time_points()
    {
      const DoFHandler   dof_handler(degree);
      const Coefficients flow(dof_handler, random_vector(dof_handler.n_dofs()));
      std::vector<dealii::Point<3>> points(100000);
      for (dealii::Point<3> &point : points)
        point = {normal(generator), normal(generator), normal(generator)};
      std::vector<dealii::Vector<double>> vectors(points.size(),
                                                  dealii::Vector<double>(3));
      std::vector<double>                 scalars(points.size());
      results["velocity"] = best_time(
        [&] { SpectralFunction::velocity(flow).vector_value_list(points, vectors); });
      results["scalar"] =
        best_time([&] { SpectralFunction::scalar(flow).value_list(points, scalars); });
    }

    unsigned int                     degree;
    double                           seconds;
    Communicator                     communicator;
    std::mt19937                     generator{};
    std::normal_distribution<double> normal{};
    std::map<std::string, double>    results{};
  };
} // namespace


int
main(int argc, char **argv)
try
  {
    const std::vector<std::string>                 arguments(argv + 1, argv + argc);
    const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc,
                                                       argv,
                                                       std::stoi(arguments.at(2)));
    if (arguments.size() > 4)
      select_instruction_set(arguments[4]);

    Benchmark benchmark{static_cast<unsigned int>(std::stoi(arguments[1])),
                        std::stod(arguments.at(3)),
                        Communicator(MPI_COMM_WORLD)};
    if (arguments[0] == "points")
      benchmark.time_points();
    else
      benchmark.time_advection(arguments[0] == "stages");

    if (benchmark.communicator.rank() == 0)
      {
        for (const auto &[name, value] : benchmark.results)
          std::cout << (name == benchmark.results.begin()->first ? "{\"" : ", \"") << name
                    << "\": " << value;
        std::cout << "}\n";
      }
    return 0;
  }
catch (const std::exception &error)
  {
    std::cerr << "sphereflow_benchmark: " << error.what() << '\n';
    return 1;
  }
