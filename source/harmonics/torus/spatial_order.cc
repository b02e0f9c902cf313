#include "harmonics/torus/spatial_order.h"

#include <algorithm>
#include <numeric>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /**
     * Return a cheap stand-in for the angle of (x, y) over pi, which rises with the
     * angle.
     */
    float
    pseudo_angle(const float x, const float y)
    {
      return std::copysign(0.5F - 0.5F * x / (std::abs(x) + std::abs(y)), y);
    }


    /** Return which of @p n equal parts of [0, 1] holds @p fraction, or 0 for NaN. */
    int
    part_of(const float fraction, const float n)
    {
      return int(std::min(std::max(0.F, fraction * n), n - 1));
    }
  } // namespace


  std::vector<std::uint32_t>
  spatial_order(const PointList    points,
                const unsigned int n_bands,
                const unsigned int n_sectors)
  {
    std::vector<std::uint32_t> tiles(points.size);
    for (std::size_t p = 0; p < points.size; ++p)
      {
        const auto x = float(points[p][0]);
        const auto y = float(points[p][1]);
        const auto z = float(points[p][2]);
        tiles[p] =
          part_of(pseudo_angle(z, std::sqrt(x * x + y * y)), n_bands) * n_sectors +
          part_of(0.5F + 0.5F * pseudo_angle(x, y), n_sectors);
      }

    // Order the points by tile with a counting sort.
    std::vector<std::uint32_t> starts(std::size_t{n_bands} * n_sectors + 1);
    for (const std::uint32_t tile : tiles)
      ++starts[tile + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> order(points.size);
    for (std::size_t p = 0; p < points.size; ++p)
      order[starts[tiles[p]]++] = p;
    return order;
  }
} // namespace SphereFlow::Harmonics
