#include "discretization/lat_lon_grid.h"

#include "discretization/sampling.h"

namespace SphereFlow::IO
{
  Surface
  make_lat_lon_surface(const unsigned int n, const double radius)
  {
    Surface          surface;
    const RingPoints ring_points(2 * n);
    for (unsigned int j = 0; j <= n; ++j)
      {
        // A pole's points keep their longitudes, at a distance that a float rounds to
        // zero.
        Harmonics::Ring ring = Harmonics::Ring::at_fraction(n - j, n);
        if (j == 0 || j == n)
          ring.cos_latitude = 1e-60;
        for (const dealii::Point<3> &point : ring_points(ring, radius))
          surface.points.push_back(point);
      }

    for (const unsigned int first_longitude : {0U, n})
      {
        std::vector<unsigned int> &hemisphere = surface.patches.emplace_back();
        for (unsigned int j = 0; j <= n; ++j)
          for (unsigned int i = 0; i <= n; ++i)
            hemisphere.push_back(j * 2 * n + (first_longitude + i) % (2 * n));
      }
    return surface;
  }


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
  sample_velocity(const Coefficients &flow, const std::vector<dealii::Point<3>> &points)
  {
    return {"velocity", 3, velocity_at(flow, points)};
  }


  std::vector<PointField>
  sample_flow(const Coefficients                  &flow,
              const double                         radius,
              const std::vector<dealii::Point<3>> &points)
  {
    std::vector<PointField> fields;
    fields.push_back(sample_velocity(flow, points));
    fields.push_back(sample_scalar("vorticity", vorticity_of(flow, radius), points));
    fields.push_back(
      sample_scalar("stream_function", stream_function_of(flow, radius), points));
    return fields;
  }


  std::array<std::vector<double>, 2>
  east_and_north(const PointField &vectors, const std::vector<dealii::Point<3>> &points)
  {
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
} // namespace SphereFlow::IO
