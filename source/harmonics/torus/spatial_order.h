#ifndef sphereflow_harmonics_torus_spatial_order_h
#define sphereflow_harmonics_torus_spatial_order_h

#include "harmonics/points/points.h"

#include <cstdint>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * Return the indices of @p points in an order that keeps neighbours together: by bands
   * from north to south, and in each band by sectors of longitude. There must be fewer
   * than 2^32 points.
   */
  std::vector<std::uint32_t>
  spatial_order(PointList points, unsigned int n_bands, unsigned int n_sectors);
} // namespace SphereFlow::Harmonics

#endif
