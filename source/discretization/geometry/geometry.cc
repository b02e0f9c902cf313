#include <sphereflow/discretization/geometry.h>
#include <sphereflow/discretization/norms.h>

#include "discretization/geometry/conformal_map.h"
#include "discretization/sampling.h"
#include "discretization/whole_projection.h"

namespace SphereFlow
{
  Geometry::Geometry(std::shared_ptr<const ConformalMap> map)
    : map(std::move(map))
  {}


  Geometry
  Geometry::for_degree(const unsigned int degree) const
  {
    return map ? Geometry(map->family.map_for(degree)) : *this;
  }


  double
  Geometry::misfit() const
  {
    return map ? map->fit.mean_misfit : 0;
  }


  std::optional<double>
  Geometry::mark() const
  {
    if (!map)
      return {};
    // No symmetry takes one of these points to another.
    double sum = 0;
    for (const dealii::Point<3> &point :
         Points{{3, 1, 2}, {-1, 4, 1}, {2, -1, -5}, {-3, -2, 0.5}})
      sum += foot(point).height;
    return sum;
  }


  bool
  Geometry::has_mark(const std::optional<double> &other) const
  {
    const std::optional<double> own = mark();
    return own && other ? std::abs(*own - *other) < 1e-8 * (10 + std::abs(*own)) :
                          own == other;
  }


  Geometry::Foot
  Geometry::foot(const dealii::Point<3> &point) const
  {
    if (!map)
      {
        const double           distance = point.norm();
        const dealii::Point<3> direction =
          distance > 0 ? point / distance : dealii::Point<3>::unit_vector(2);
        return {direction, direction, distance - 1};
      }
    const dealii::Point<3>     closest = map->closest_point(point);
    const dealii::Tensor<1, 3> normal  = map->normal(closest);
    return {closest,
            normal,
            std::copysign(point.distance(closest), (point - closest) * normal)};
  }


  Geometry::Points
  Geometry::images(Points points, const double radius) const
  {
    if (!map)
      return points;
    points = map->positions(points);
    for (dealii::Point<3> &point : points)
      point = radius * map->closest_point(point);
    return points;
  }


  Geometry::Points
  Geometry::directions(Points points, const double radius) const
  {
    if (!map)
      return points;
    for (dealii::Point<3> &point : points)
      point = map->closest_point(point / radius);
    return map->preimages(points);
  }


  Coefficients
  Geometry::per_area(const Coefficients &density) const
  {
    if (!map)
      return density;
    return map->on_grid(density.degree(), [&](MappedGrid &mapped) {
      RingGrid::Values values = mapped.grid.scalars(density);
      for (std::size_t p = 0; p < values.size(); ++p)
        values[p] /= mapped.charts[p].stretch();
      return mapped.grid.project_scalars(values)[0];
    });
  }


  double
  Geometry::offset(const Coefficients &scalar) const
  {
    if (!map)
      return 0;
    const auto &[deviation, mean] = map->fields().stretch;
    return -inner_product(deviation, scalar) / (4 * dealii::numbers::PI * mean);
  }


  double
  Geometry::scalar_distance(const Coefficients &a, const Coefficients &b) const
  {
    if (!map)
      return l2_distance(a, b);
    Coefficients difference = a;
    add_whole(difference, -1, b);
    const double constant = offset(difference);
    return map->on_grid(difference.degree(), [&](MappedGrid &mapped) {
      const RingGrid::Values values = mapped.grid.scalars(difference);
      double                 square = 0;
      for (std::size_t p = 0; p < values.size(); ++p)
        square += mapped.area_at(p) * std::pow(values[p].real() + constant, 2);
      return std::sqrt(square);
    });
  }


  double
  Geometry::distance(const TangentField &own, const TangentField &other) const
  {
    const Geometry others = for_degree(other.flow.degree());
    if (others.map == map)
      return l2_distance(own, other);

    // Two maps take one direction to different points, so the fields meet on the surface.
    MappedGrid mapped(map->embedding, std::max(own.degree(), map->embedding.degree()));
    Points     points;
    for (const MappedGrid::Chart &chart : mapped.charts)
      points.push_back(chart.position);
    const std::vector<double> theirs =
      velocity_at(other, others, others.directions(points));
    const RingGrid::Values ours   = mapped.grid.vectors(own);
    double                 square = 0;
    for (std::size_t p = 0; p < points.size(); ++p)
      square += mapped.area_at(p) *
                (mapped.charts[p].velocity(ours[p]) -
                 dealii::Point<3>(theirs[3 * p], theirs[3 * p + 1], theirs[3 * p + 2]))
                  .norm_square();
    return std::sqrt(square);
  }


  TangentField
  Geometry::rigid_rotation(const dealii::Tensor<1, 3> &angular_velocity) const
  {
    TangentField rotation;
    if (map)
      for (unsigned int d = 0; d < 3; ++d)
        rotation.add(angular_velocity[d], map->fields().rotations[d]);
    else
      {
        const dealii::Tensor<1, 3> w =
          std::sqrt(4 * dealii::numbers::PI / 3) * angular_velocity;
        rotation.flow.set(1, 0, std::sqrt(2.) * w[2]);
        rotation.flow.set(1, 1, {-w[0], w[1]});
      }
    return rotation;
  }


  std::vector<dealii::Tensor<1, 3>>
  Geometry::symmetry_axes() const
  {
    const auto unit = dealii::Point<3>::unit_vector;
    return map ? map->family.symmetry_axes :
                 std::vector<dealii::Tensor<1, 3>>{unit(0), unit(1), unit(2)};
  }
} // namespace SphereFlow
