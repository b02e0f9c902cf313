#include <sphereflow/discretization/fields.h>

#include "discretization/sampling.h"

namespace SphereFlow
{
  Place::Place(const double latitude, const double longitude)
    : latitude(latitude)
    , longitude(longitude)
    , east({-std::sin(longitude), std::cos(longitude), 0.})
  {
    normal = {std::cos(latitude) * east[1],
              -std::cos(latitude) * east[0],
              std::sin(latitude)};
    north  = dealii::cross_product_3d(normal, east);
  }


  Place::Place(const dealii::Point<3> &point)
    : Place(std::atan2(point[2], std::hypot(point[0], point[1])),
            std::atan2(point[1], point[0]) + (point[1] < 0 ? 360 * degrees : 0))
  {}


  unsigned int
  default_grid_resolution(const unsigned int degree)
  {
    return std::clamp(2 * (3 * degree / 4 + 1), 90U, 1024U);
  }


  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &points,
                const double                         mean)
  {
    return {name, 1, scalar_at(scalar, points, mean)};
  }


  PointField
  sample_scalar(const std::string                   &name,
                const Coefficients                  &scalar,
                const std::vector<dealii::Point<3>> &directions,
                const Geometry                      &geometry)
  {
    return sample_scalar(name, scalar, directions, geometry.offset(scalar));
  }


  std::vector<PointField>
  sample_flow(const Coefficients                  &flow,
              const double                         radius,
              const std::vector<dealii::Point<3>> &points)
  {
    return sample_flow(TangentField{flow}, radius, points);
  }


  std::vector<PointField>
  sample_flow(const TangentField                  &velocity,
              const double                         radius,
              const std::vector<dealii::Point<3>> &points,
              const Geometry                      &geometry)
  {
    std::vector<PointField> fields;
    fields.push_back({"velocity", 3, velocity_at(velocity, geometry, points)});
    fields.push_back(sample_scalar("vorticity",
                                   geometry.per_area(vorticity_of(velocity.flow, radius)),
                                   points,
                                   geometry));
    fields.push_back(sample_scalar(
      "stream_function", stream_function_of(velocity.flow, radius), points, geometry));
    return fields;
  }


  std::array<std::vector<double>, 2>
  east_and_north(const PointField &vectors, const std::vector<dealii::Point<3>> &points)
  {
    AssertThrow(vectors.values.size() == 3 * points.size(),
                dealii::ExcMessage("The field needs three values for each point."));

    std::array<std::vector<double>, 2> parts;
    for (std::size_t p = 0; p < points.size(); ++p)
      {
        const Place                place(points[p]);
        const dealii::Tensor<1, 3> vector(
          {vectors.values[3 * p], vectors.values[3 * p + 1], vectors.values[3 * p + 2]});
        parts[0].push_back(vector * place.east);
        parts[1].push_back(vector * place.north);
      }
    return parts;
  }
} // namespace SphereFlow
