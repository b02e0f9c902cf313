#ifndef sphereflow_harmonics_torus_grid_synthesis_h
#define sphereflow_harmonics_torus_grid_synthesis_h

#include "harmonics/expansion.h"

namespace SphereFlow::Harmonics
{
  /**
   * Return the values of @p fields on n + 1 equally spaced latitudes from the south pole
   * to the north pole, each with 2 n longitudes from 0 on. Field f of point p is at
   * `[p * fields.size() + f]`. The grid need not be fine enough to resolve the fields.
   */
  std::vector<double>
  synthesize_on_grid(const std::vector<Expansion> &fields, unsigned int n);
} // namespace SphereFlow::Harmonics

#endif
