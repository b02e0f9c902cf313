#ifndef sphereflow_discretization_lat_lon_grid_h
#define sphereflow_discretization_lat_lon_grid_h


#include <sphereflow/discretization/fields.h>

namespace SphereFlow
{
  /**
   * Return the closed surface on which spectral fields are written. It has n + 1 equally
   * spaced latitudes from the south pole to the north pole, each with 2 n longitudes from
   * 0 on. Another @p geometry than the sphere has the images of those points.
   */
  Surface
  make_lat_lon_surface(unsigned int n, double radius, const Geometry &geometry = {});

  /**
   * Return what sample_scalar() gives at the points of make_lat_lon_surface() with the
   * same @p n, but compute it by FFTs.
   */
  PointField
  scalar_on_grid(const std::string  &name,
                 const Coefficients &scalar,
                 unsigned int        n,
                 double              mean = 0);

  /**
   * Return what sample_flow() gives at the points of make_lat_lon_surface() with the same
   * @p n, but compute it by FFTs.
   */
  std::vector<PointField>
  flow_on_grid(const TangentField &velocity,
               double              radius,
               unsigned int        n,
               const Geometry     &geometry = {});
} // namespace SphereFlow

#endif
