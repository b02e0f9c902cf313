#ifndef sphereflow_harmonics_points_point_strategy_h
#define sphereflow_harmonics_points_point_strategy_h

#include "harmonics/points/points.h"
#include "harmonics/torus/torus_layout.h"

namespace SphereFlow::Harmonics
{
  /** Whether more calls for the same fields may follow. */
  enum class Use
  {
    once,
    repeated
  };

  /**
   * Whether a TorusGrid should answer a call, in the place of direct sums. It should if
   * the call alone pays for it, or if the call looks like one of many from the cells of a
   * mesh.
   */
  bool
  grid_is_better(const TorusLayout &layout, PointList points, Use use);
} // namespace SphereFlow::Harmonics

#endif
