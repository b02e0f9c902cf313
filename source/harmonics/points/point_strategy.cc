#include "harmonics/points/point_strategy.h"

#include "harmonics/points/direct_sums.h"

namespace SphereFlow::Harmonics
{
  // Costs are in nanoseconds of one processor with AVX2. Only their ratios matter, and
  // they are constants so that all machines choose alike.
  namespace
  {
    constexpr std::size_t fewest_points_of_cell = 4;
    /** A call with this many points on each latitude samples rings, and not a cell. */
    constexpr std::size_t fewest_points_of_ring = 16;
    constexpr double      largest_grid_in_bytes = 0x1p31;


    /**
     * Count the runs of points that share a circle of latitude, without the cost of
     * computing a Direction for each point.
     */
    std::size_t
    count_rings(const PointList points)
    {
      constexpr double rounding = 2e-15;
      std::size_t      n_rings  = 1;
      for (std::size_t p = 1; p < points.size; ++p)
        {
          const double *a = points[p - 1];
          const double *b = points[p];
          // With r the distance from the axis, `(z / r)^2` is the same all around a ring.
          const double left  = a[2] * std::abs(a[2]) * (b[0] * b[0] + b[1] * b[1]);
          const double right = b[2] * std::abs(b[2]) * (a[0] * a[0] + a[1] * a[1]);
          n_rings += std::abs(left - right) <= rounding * std::abs(left) ? 0 : 1;
        }
      return n_rings;
    }


    double
    n_coefficients(const TorusLayout &layout)
    {
      return (layout.degree + 1.) * (layout.degree + 2.) / 2;
    }


    double
    cost_of_preparing_sums(const TorusLayout &layout)
    {
      const double n_derivatives =
        layout.quantity == Quantity::value ? 0 : layout.n_values();
      return n_coefficients(layout) * (7 + 5 * n_derivatives);
    }


    double
    cost_of_sums(const TorusLayout &layout,
                 const double       n_points,
                 const std::size_t  n_rings)
    {
      const double n_values = layout.n_values();
      const double n_orders = layout.degree + 1;
      const double degrees  = n_rings < fewest_rings_in_block ?
                                n_rings * std::ceil(n_values / 3) *
                                 (3 * n_coefficients(layout) + 30 * n_orders) :
                                std::ceil(double(n_rings) / block_size) * (1 + n_values) *
                                 (7 * n_coefficients(layout) + 70 * n_orders);
      return degrees + n_points * (20 + 0.6 * n_values * n_orders);
    }


    double
    cost_of_making_grid(const TorusLayout &layout)
    {
      return 1e5 + 10. * layout.size() +
             0.16 * layout.n_fields * layout.degree * n_coefficients(layout);
    }


    double
    cost_of_interpolation(const TorusLayout &layout, const double n_points)
    {
      return n_points * layout.width * (5 + 0.25 * layout.width * layout.n_planes());
    }


    bool
    grid_gains(const TorusLayout &layout,
               const std::size_t  n_points,
               const std::size_t  n_rings,
               const Use          use)
    {
      const double gain =
        cost_of_sums(layout, n_points, n_rings) - cost_of_interpolation(layout, n_points);
      const bool follows_rings =
        n_rings == 1 || n_points >= fewest_points_of_ring * n_rings;
      if (use == Use::often || (use == Use::repeated && !follows_rings))
        return gain > 0;
      return gain >
             std::max(cost_of_making_grid(layout) - cost_of_preparing_sums(layout), 0.);
    }
  } // namespace


  bool
  grid_is_better(const TorusLayout &layout, const PointList points, const Use use)
  {
    if (points.size < fewest_points_of_cell ||
        double(layout.size()) * sizeof(double) > largest_grid_in_bytes)
      return false;

    // More rings only favour the grid, so the start of a long list often decides.
    const PointList start{points.coordinates, std::min<std::size_t>(points.size, 2000)};
    return grid_gains(layout, points.size, count_rings(start), use) ||
           (start.size < points.size &&
            grid_gains(layout, points.size, count_rings(points), use));
  }
} // namespace SphereFlow::Harmonics
