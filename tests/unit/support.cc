#include "support.h"

#include <sphereflow/io/coefficient_file.h>

#include <random>

namespace SphereFlow::Tests
{
  std::filesystem::path
  data_file(const std::string &name)
  {
    return std::filesystem::path(TEST_DATA) / name;
  }


  Coefficients
  reference(const std::string &name)
  {
    return IO::read_coefficients(data_file(name));
  }


  Coefficients
  random_field(const unsigned int degree, const double decay, const unsigned int seed)
  {
    std::mt19937     generator(seed);
    const DoFHandler dof_handler(degree);
    Vector           values(dof_handler.n_dofs());
    for (double &value : values)
      value = std::uniform_real_distribution(-1., 1.)(generator);
    return Coefficients(dof_handler, values).scaled([&](const unsigned int l) {
      return std::pow(l, -decay);
    });
  }


  std::vector<Point>
  random_points(const std::size_t n_points)
  {
    std::mt19937             generator(n_points);
    std::normal_distribution normal;
    std::vector<Point>       points = {{0, 0, 1}, {0, 0, -1}};
    while (points.size() < n_points)
      {
        const Point point{normal(generator), normal(generator), normal(generator)};
        points.push_back(point / point.norm());
      }
    return points;
  }


  double
  relative_distance(const Coefficients &value, const Coefficients &expected)
  {
    return l2_distance(value, expected) / l2_norm(expected);
  }


  Outcome
  integrate(NavierStokes              &equations,
            const Coefficients        &start,
            const double               end_time,
            const TimeStepping::Scheme scheme,
            const double               tolerance)
  {
    const auto integrator = TimeStepping::Integrator::create(
      equations, {scheme, tolerance}, 0, equations.to_state(start));
    integrator->advance_to(end_time);
    return {equations.to_coefficients(integrator->get_state()),
            integrator->get_progress()};
  }
} // namespace SphereFlow::Tests
