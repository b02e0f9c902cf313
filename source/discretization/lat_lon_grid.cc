#include "discretization/lat_lon_grid.h"

#include "discretization/sampling.h"
#include "harmonics/torus/grid_synthesis.h"

namespace SphereFlow
{
  Surface
  make_lat_lon_surface(const unsigned int n,
                       const double       radius,
                       const Geometry    &geometry)
  {
    Assert(n >= 2, dealii::ExcMessage("A closed surface needs two intervals."));

    Surface          surface;
    const RingPoints ring_points(2 * n);
    for (unsigned int j = 0; j <= n; ++j)
      {
        // The points of a pole keep their longitudes, since they lie off the axis by a
        // distance that a float rounds to zero.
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
    surface.points = geometry.images(std::move(surface.points), radius);
    return surface;
  }


  PointField
  scalar_on_grid(const std::string  &name,
                 const Coefficients &scalar,
                 const unsigned int  n,
                 const double        mean)
  {
    return {name, 1, Harmonics::synthesize_on_grid(one_field(scalar, mean), n)};
  }


  std::vector<PointField>
  flow_on_grid(const TangentField &velocity,
               const double        radius,
               const unsigned int  n,
               const Geometry     &geometry)
  {
    const Coefficients vorticity = geometry.per_area(vorticity_of(velocity.flow, radius));
    const Coefficients stream_function = stream_function_of(velocity.flow, radius);
    std::vector<PointField> fields;
    fields.push_back(
      {"velocity",
       3,
       Harmonics::synthesize_on_grid(cartesian_components(velocity, geometry), n)});
    fields.push_back(
      scalar_on_grid("vorticity", vorticity, n, geometry.offset(vorticity)));
    fields.push_back(scalar_on_grid(
      "stream_function", stream_function, n, geometry.offset(stream_function)));
    return fields;
  }
} // namespace SphereFlow
