#ifndef sphereflow_discretization_lat_lon_grid_h
#define sphereflow_discretization_lat_lon_grid_h


#include <sphereflow/discretization/fields.h>

namespace SphereFlow
{
  /**
   * The closed surface on which spectral fields are written: n + 1 equally spaced
   * latitudes from the south pole to the north pole, each with 2 n longitudes from 0 on.
   */
  Surface
  make_lat_lon_surface(unsigned int n, double radius);

} // namespace SphereFlow

#endif
