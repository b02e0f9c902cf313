// Times one of our operations, and prints the median seconds as JSON for the scripts
// beside it:
//   sphereflow_benchmark OPERATION DEGREE THREADS SECONDS [INSTRUCTION_SET]
// The operations are advection, stages, points, point, cells and surface.

#include <sphereflow/discretization/spectral_function.h>

#include <deal.II/base/mpi.h>

#include "base/instruction_set.h"
#include "base/stopwatch.h"
#include "harmonics/products/products.h"
#include "peak_kernels.h"


#include "discretization/geometry/conformal_map.h"
#include "parameters/formulas/level_set_formula.h"
#include <iostream>
#include <random>
#include <sphereflow/equations/navier_stokes.h>

namespace
{
  using namespace SphereFlow;

  using Points = std::vector<dealii::Point<3>>;

  /** Three by three points in each of the `6 n^2` cells of a cube around the sphere. */
  std::vector<Points>
  cubed_sphere(const unsigned int n)
  {
    std::vector<Points> cells(6 * n * n, Points(9));
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      for (unsigned int q = 0; q < 9; ++q)
        {
          const unsigned int face   = cell / (n * n);
          const unsigned int row    = cell / n % n * 3 + q / 3;
          const unsigned int column = cell % n * 3 + q % 3;
          dealii::Point<3>  &point  = cells[cell][q];
          point[face % 3]           = face < 3 ? 1 : -1;
          point[(face + 1) % 3]     = (2. * row + 1) / (3 * n) - 1;
          point[(face + 2) % 3]     = (2. * column + 1) / (3 * n) - 1;
        }
    return cells;
  }


  /** Relative to the largest value. Single points are summed directly. */
  double
  difference_from_single_points(const SpectralFunction                    &function,
                                const Points                              &points,
                                const std::vector<dealii::Vector<double>> &values)
  {
    double                 difference = 0;
    double                 largest    = 0;
    dealii::Vector<double> single(function.n_components);
    for (std::size_t p = 0; p < points.size(); ++p)
      {
        function.vector_value(points[p], single);
        largest = std::max(largest, single.linfty_norm());
        single -= values[p];
        difference = std::max(difference, single.linfty_norm());
      }
    return difference / largest;
  }


  struct Benchmark
  {
    /** A time is that of the slowest rank. */
    double
    median_time(const std::function<void()> &work) const
    {
      std::vector<double> times;
      const Stopwatch     total;
      while (times.size() < 3 || communicator.max(total.seconds()) < seconds)
        {
          const Stopwatch stopwatch;
          work();
          times.push_back(communicator.max(stopwatch.seconds()));
        }
      std::sort(times.begin(), times.end());
      return (times[times.size() / 2] + times[(times.size() - 1) / 2]) / 2;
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
        median_time([&] { products.advection(u.data(), 1, result.data()); });
      if (!by_stage)
        return;

      Harmonics::Transform &transform = products.get_transform();
      Harmonics::Field      field     = transform.make_field();
      Harmonics::Field      product   = transform.make_field();
      results["synthesis"] = median_time([&] { products.synthesize(u.data(), field); });
      results["rings"] =
        median_time([&] { transform.multiply(field, field, 2, product); });
      results["analysis"]            = median_time([&] {
        transform.analyze(product, [](unsigned int, const Harmonics::OrderRows &) {});
      });
      results["legendre_operations"] = transform.n_legendre_operations();
      results["fft_operations"]      = 2 * transform.n_fft_operations();
      results["peak"]                = run_at_peak_rate() / median_time(run_at_peak_rate);
    }

    Coefficients
    random_flow()
    {
      const DoFHandler dof_handler(degree);
      return {dof_handler, random_vector(dof_handler.n_dofs())};
    }

    /** Scattered points, with all that comes before the first of them. */
    void
    time_points()
    {
      const Coefficients flow = random_flow();
      Points             points(100000);
      for (dealii::Point<3> &point : points)
        point = {normal(generator), normal(generator), normal(generator)};
      std::vector<dealii::Vector<double>> vectors(points.size(),
                                                  dealii::Vector<double>(3));
      std::vector<double>                 scalars(points.size());
      results["velocity"] = median_time(
        [&] { SpectralFunction::velocity(flow).vector_value_list(points, vectors); });
      results["scalar"] =
        median_time([&] { SpectralFunction::scalar(flow).value_list(points, scalars); });

      const SpectralFunction used = SpectralFunction::velocity(flow);
      results["array"]            = median_time([&] { used.values_at(points); });

      points.resize(500);
      results["difference"] =
        difference_from_single_points(SpectralFunction::velocity(flow), points, vectors);
    }

    void
    time_one_point()
    {
      const Coefficients     flow     = random_flow();
      const SpectralFunction velocity = SpectralFunction::velocity(flow);
      const dealii::Point<3> point(1, 2, 3);
      dealii::Vector<double> value(3);
      results["fresh"] =
        median_time([&] { SpectralFunction::velocity(flow).vector_value(point, value); });
      results["warm"] = median_time([&] { velocity.vector_value(point, value); });
    }

    /** A cell's values and gradients as an assembly asks for them, from all threads. */
    void
    time_cells()
    {
      const Coefficients        flow  = random_flow();
      const std::vector<Points> cells = cubed_sphere(64);
      const auto                visit = [&](const SpectralFunction &velocity) {
        for_each_item(cells.size(),
                      n_threads(),
                      [&](const std::size_t cell, unsigned int) {
                        velocity.values_at(cells[cell]);
                        velocity.gradients_at(cells[cell]);
                      });
      };
      const SpectralFunction velocity = SpectralFunction::velocity(flow);
      results["fresh"]   = median_time([&] { visit(SpectralFunction::velocity(flow)); });
      results["warm"]    = median_time([&] { visit(velocity); });
      results["n_cells"] = cells.size();
    }

    /** An ellipsoid's evaluation, its map and its velocities, beside the sphere's. */
    void
    time_surface()
    {
      Model      sphere, ellipsoid;
      const auto find_map = [&] {
        const auto family = std::make_shared<MapFamily>(
          read_level_set("(x / 1.3)^2 + y^2 + (z / 0.8)^2 - 1", ""), 0);
        ellipsoid.geometry = Geometry(family->map_for(degree));
        ellipsoid.radius   = family->get_radius();
        ellipsoid.geometry.get_map()->fields();
      };
      results["map"] = median_time(find_map);

      const Coefficients flow = random_flow();
      Points             points(100000);
      for (dealii::Point<3> &point : points)
        {
          point = {normal(generator), normal(generator), normal(generator)};
          point /= point.norm();
        }
      // The two take turns, since the speed of a shared machine swings.
      sphere.viscous_operator = ellipsoid.viscous_operator = ViscousOperator::deformation;
      std::array<NavierStokes, 2> equations = {{{sphere, degree}, {ellipsoid, degree}}};
      const Benchmark             brief{degree, seconds / 20, communicator};
      dealii::Vector<double>      change;
      for (unsigned int turn = 0; turn < 40; ++turn)
        results[turn % 2 == 0 ? "sphere evaluation" : "ellipsoid evaluation"] +=
          brief.median_time(
            [&] { equations[turn % 2].remainder(0, flow.get_vector(), change); }) /
          20;

      std::vector<dealii::Vector<double>> vectors(points.size(),
                                                  dealii::Vector<double>(3));
      const auto                          evaluate = [&](const Model &model) {
        SpectralFunction::velocity({flow}, model.geometry, model.radius)
          .vector_value_list(points, vectors);
      };
      results["sphere velocities"] = median_time([&] { evaluate(sphere); });
      points                       = ellipsoid.geometry.images(points, ellipsoid.radius);

      // A copy of the map has none of the tables that earlier calls have made.
      const auto evaluate_afresh = [&] {
        const ConformalMap &map   = *ellipsoid.geometry.get_map();
        Model               fresh = ellipsoid;
        fresh.geometry = Geometry(std::make_shared<ConformalMap>(map.family, map.fit));
        evaluate(fresh);
      };
      results["first velocities"] = median_time(evaluate_afresh);
      results["later velocities"] = median_time([&] { evaluate(ellipsoid); });
      for (dealii::Point<3> &point : points)
        point *= 1.001;
      results["nearby velocities"] = median_time([&] { evaluate(ellipsoid); });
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
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    using namespace dealii; // for MPI_COMM_WORLD, if that is a stand-in
    const Utilities::MPI::MPI_InitFinalize mpi(argc, argv, std::stoi(arguments.at(2)));
    if (arguments.size() > 4)
      select_instruction_set(arguments[4]);

    Benchmark benchmark{static_cast<unsigned int>(std::stoi(arguments[1])),
                        std::stod(arguments.at(3)),
                        Communicator(MPI_COMM_WORLD)};
    if (arguments[0] == "points")
      benchmark.time_points();
    else if (arguments[0] == "point")
      benchmark.time_one_point();
    else if (arguments[0] == "surface")
      benchmark.time_surface();
    else if (arguments[0] == "cells")
      benchmark.time_cells();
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
