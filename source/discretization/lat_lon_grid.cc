#include "discretization/lat_lon_grid.h"

#include "discretization/sampling.h"

namespace SphereFlow
{
  Surface
  make_lat_lon_surface(const unsigned int n, const double radius)
  {
    Assert(n >= 2, dealii::ExcMessage("A closed surface needs two intervals."));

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


} // namespace SphereFlow
