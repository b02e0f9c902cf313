#include "harmonics/torus/torus_grid.h"

#include "base/threads.h"
#include "harmonics/torus/spatial_order.h"
#include "harmonics/torus/torus_synthesis.h"

#include <numeric>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Lists up to this length gain nothing from sorting or from threads. */
    constexpr std::size_t short_list = 256;

    /**
     * Lists above this length are sorted in parts, which bounds the memory and the
     * indices.
     */
    constexpr std::size_t longest_sorted_list = 1 << 20;

    constexpr std::size_t points_per_task = 1024;
  } // namespace


  TorusGrid::TorusGrid(const std::vector<Expansion> &fields, const TorusLayout &layout)
    : layout(layout)
    , window(layout.width, 2 * M_PI * layout.degree / layout.n_intervals)
    , interpolate(interpolation_kernel())
    , nodes(synthesize_on_torus(fields, layout, window))
  {}


  void
  TorusGrid::evaluate(const PointList points, double *values) const
  {
    if (points.size <= short_list)
      {
        std::array<std::uint32_t, short_list> order;
        std::iota(order.begin(), order.begin() + points.size, 0);
        interpolate({layout, window, nodes.data()},
                    {points, order.data(), points.size},
                    values);
      }
    else
      for (std::size_t first = 0; first < points.size; first += longest_sorted_list)
        evaluate_sorted({points[first],
                         std::min(longest_sorted_list, points.size - first)},
                        values + first * layout.n_values());
  }


  void
  TorusGrid::evaluate_sorted(const PointList points, double *values) const
  {
    // Tiles are about 8 rows by 32 columns, unless that makes more tiles than points.
    const unsigned int n_bands =
      std::min<unsigned int>(layout.n_intervals / 16, std::sqrt(points.size));
    const std::vector<std::uint32_t> order =
      spatial_order(points, n_bands, std::max(n_bands / 2, 1U));
    for_each_item((points.size + points_per_task - 1) / points_per_task,
                  n_threads(),
                  [&](const std::size_t task, unsigned int) {
                    const std::size_t first = task * points_per_task;
                    interpolate({layout, window, nodes.data()},
                                {points,
                                 &order[first],
                                 std::min(points_per_task, points.size - first)},
                                values);
                  });
  }
} // namespace SphereFlow::Harmonics
