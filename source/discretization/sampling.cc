#include "discretization/sampling.h"

#include "discretization/geometry/conformal_map.h"
#include "harmonics/numbering.h"

namespace SphereFlow
{
  RingPoints::RingPoints(const unsigned int n_longitudes)
  {
    for (unsigned int q = 0; q < n_longitudes; ++q)
      {
        const DoubleDouble angle = 2 * Harmonics::pi * q / n_longitudes;
        longitudes.push_back(std::polar(1., angle.high) * std::complex(1., angle.low));
      }
  }


  std::vector<dealii::Point<3>>
  RingPoints::operator()(const Harmonics::Ring &ring, const double radius) const
  {
    const auto                    axis_distance = double(radius * ring.cos_latitude);
    const auto                    z             = double(radius * ring.mu);
    std::vector<dealii::Point<3>> points;
    points.reserve(longitudes.size());
    for (const std::complex<double> &longitude : longitudes)
      points.emplace_back(axis_distance * longitude.real(),
                          axis_distance * longitude.imag(),
                          z);
    return points;
  }


  std::vector<dealii::Point<3>>
  evenly_spread_points(const unsigned int n)
  {
    std::vector<dealii::Point<3>> points;
    points.reserve(n);
    for (unsigned int i = 0; i < n; ++i)
      points.push_back(Place(std::asin(1 - (2 * i + 1.) / n),
                             i * (3 - std::sqrt(5.)) * dealii::numbers::PI)
                         .normal);
    return points;
  }


  std::vector<Harmonics::Direction>
  directions_of(const std::vector<dealii::Point<3>> &points)
  {
    std::vector<Harmonics::Direction> directions;
    directions.reserve(points.size());
    for (const dealii::Point<3> &point : points)
      directions.emplace_back(point[0], point[1], point[2]);
    return directions;
  }


  Harmonics::PointList
  list_of(const std::vector<dealii::Point<3>> &points)
  {
    static_assert(sizeof(dealii::Point<3>) == 3 * sizeof(double));
    return {reinterpret_cast<const double *>(points.data()), points.size()};
  }


  Harmonics::Expansion
  to_expansion(const Coefficients &scalar, const double mean)
  {
    Harmonics::Expansion       expansion(scalar.degree());
    const Harmonics::Numbering numbering{scalar.degree()};
    numbering.for_each_run(
      [&](const unsigned int m, const unsigned int part, const std::size_t first) {
        const double *run   = scalar.get_vector().data() + first;
        auto         *parts = reinterpret_cast<double *>(
          &expansion(Harmonics::Numbering::lowest_degree(m), m));
        for (std::size_t i = 0; i < numbering.n_degrees(m); ++i)
          parts[2 * i + part] = run[i];
      });
    expansion(0, 0) = mean * std::sqrt(4 * dealii::numbers::PI);
    return expansion;
  }


  std::vector<Harmonics::Expansion>
  one_field(const Coefficients &scalar, const double mean)
  {
    std::vector<Harmonics::Expansion> fields;
    fields.push_back(to_expansion(scalar, mean));
    return fields;
  }


  std::vector<double>
  scalar_at(const Coefficients                  &scalar,
            const std::vector<dealii::Point<3>> &points,
            const double                         mean)
  {
    return Harmonics::PointEvaluator(one_field(scalar, mean))
      .evaluate(list_of(points), Harmonics::Use::once);
  }


  std::vector<double>
  velocity_at(const Coefficients &flow, const std::vector<dealii::Point<3>> &points)
  {
    const Harmonics::PointEvaluator velocity(one_field(stream_function_of(flow, 1)),
                                             Harmonics::Quantity::rotation_derivatives);
    return velocity.evaluate(list_of(points), Harmonics::Use::once);
  }


  std::vector<double>
  velocity_at(const TangentField                  &velocity,
              const Geometry                      &geometry,
              const std::vector<dealii::Point<3>> &directions)
  {
    if (geometry.is_sphere() && !velocity.has_gradient_part())
      return velocity_at(velocity.flow, directions);
    return Harmonics::PointEvaluator(cartesian_components(velocity, geometry))
      .evaluate(list_of(directions), Harmonics::Use::once);
  }


  std::vector<Harmonics::Expansion>
  cartesian_components(const TangentField &field, const Geometry &geometry)
  {
    if (const ConformalMap *map = geometry.get_map())
      return map->push_forward(field);


    std::vector<Harmonics::Expansion> components =
      rotation_derivatives(one_field(stream_function_of(field.flow, 1)));
    if (!field.has_gradient_part())
      return components;
    // The gradient is `Grad chi = (x cross Grad chi) cross x`.
    const std::vector<Harmonics::Expansion> turned =
      rotation_derivatives(one_field(stream_function_of(field.gradient_part, 1)));
    for (unsigned int i = 0; i < 3; ++i)
      {
        const unsigned int         j        = (i + 1) % 3;
        const unsigned int         k        = (i + 2) % 3;
        const Harmonics::Expansion gradient = linear_combination(
          1, times_coordinate(turned[j], k), -1, times_coordinate(turned[k], j));
        components[i] = linear_combination(1, components[i], 1, gradient);
      }
    return components;
  }


  std::vector<double>
  values_at(const dealii::Function<3>           &function,
            const std::vector<dealii::Point<3>> &points)
  {
    std::vector<double> values(points.size() * function.n_components);
    if (function.n_components == 1)
      function.value_list(points, values);
    else
      {
        std::vector<dealii::Vector<double>> rows(points.size(),
                                                 dealii::Vector<double>(3));
        function.vector_value_list(points, rows);
        for (std::size_t i = 0; i < values.size(); ++i)
          values[i] = rows[i / 3][i % 3];
      }
    return values;
  }


  Coefficients
  to_coefficients(const Harmonics::Expansion &scalar)
  {
    Coefficients coefficients(scalar.degree());
    for (unsigned int m = 0; m <= scalar.degree(); ++m)
      for (unsigned int l = std::max(m, 1U); l <= scalar.degree(); ++l)
        coefficients.set(l, m, scalar(l, m));
    return coefficients;
  }


  Coefficients
  flow_with_components(const std::vector<Harmonics::Expansion> &components)
  {
    // The vorticity is `(x cross Grad) . u`, to which only the solenoidal part of u
    // contributes.
    Coefficients vorticity(components[0].degree());
    for (unsigned int axis = 0; axis < 3; ++axis)
      vorticity.add(
        1, to_coefficients(Harmonics::rotation_derivative(components[axis], axis)));
    return flow_with_vorticity(vorticity, 1);
  }
} // namespace SphereFlow
