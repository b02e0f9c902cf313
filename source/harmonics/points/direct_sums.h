#ifndef sphereflow_harmonics_points_direct_sums_h
#define sphereflow_harmonics_points_direct_sums_h

#include "harmonics/points/legendre_columns.h"
#include "harmonics/points/points.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * Sum all harmonics at each point, and write field f at point p to
   * `values[p * fields.size() + f]`. A point costs O(N^2), but only O(N) if it has the
   * latitude of the point before it.
   */
  void
  sum_directly(const LegendreColumns        &columns,
               const std::vector<Expansion> &fields,
               PointList                     points,
               double                       *values);

  /** Fewer latitudes than this number are summed one by one, and not as a block. */
  constexpr std::size_t fewest_rings_in_block = 5;
} // namespace SphereFlow::Harmonics

#endif
