#ifndef sphereflow_harmonics_points_point_strategy_h
#define sphereflow_harmonics_points_point_strategy_h

#include "harmonics/points/points.h"
#include "harmonics/torus/torus_layout.h"

namespace SphereFlow::Harmonics
{
  /** A Use says whether more calls for the same fields may follow. */
  enum class Use
  {
    once,
    repeated,
    /** So many calls follow that even those on a ring are worth a grid. */
    often
  };

  /**
   * Return whether a TorusGrid should answer a call, in the place of direct sums. The
   * grid is chosen if the call alone pays for making it, or if the call looks like one of
   * many from the cells of a mesh and reading the grid is cheaper than the sums.
   */
  bool
  grid_is_better(const TorusLayout &layout, PointList points, Use use);
} // namespace SphereFlow::Harmonics

#endif
