#include "harmonics/point_evaluator.h"

#include "threads.h"

namespace SphereFlow::Harmonics
{
  Direction::Direction(const double x, const double y, const double z)
  {
    const double axis_distance = std::sqrt(x * x + y * y);
    const double radius        = std::sqrt(x * x + y * y + z * z);
    mu                         = z / radius;
    cos_latitude               = axis_distance / radius;
    longitude = axis_distance > 0 ? std::complex(x, y) / axis_distance : 1;
  }


  PointEvaluator::PointEvaluator(std::vector<Expansion> fields)
    : fields(std::move(fields))
    , columns(this->fields.at(0).degree())
  {}


  std::vector<double>
  PointEvaluator::evaluate(const std::vector<Direction> &points) const
  {
    const auto share_a_ring = [](const Direction &a, const Direction &b) {
      constexpr double rounding = 7e-16;
      return std::abs(a.mu - b.mu) <= rounding &&
             std::abs(a.cos_latitude - b.cos_latitude) <= rounding;
    };
    std::vector<std::size_t> ring_starts;
    for (std::size_t p = 0; p < points.size(); ++p)
      if (p == 0 || !share_a_ring(points[p], points[ring_starts.back()]))
        ring_starts.push_back(p);
    const std::size_t n_rings = ring_starts.size();
    ring_starts.push_back(points.size());

    std::vector<double> values(points.size() * fields.size());
    const std::size_t   n_blocks = (n_rings + block_size - 1) / block_size;
    for_each_item(n_blocks,
                  n_blocks > 4 ? n_threads() : 1,
                  [&](const std::size_t block, unsigned int) {
                    const std::size_t first = block * block_size;
                    evaluate_rings(points.data(),
                                   &ring_starts[first],
                                   std::min<std::size_t>(block_size, n_rings - first),
                                   values.data());
                  });
    return values;
  }


  void
  PointEvaluator::evaluate_rings(const Direction   *points,
                                 const std::size_t *ring_starts,
                                 const unsigned int n_rings,
                                 double            *values) const
  {
    Block mu{};
    Block cos_latitude{};
    for (unsigned int r = 0; r < n_rings; ++r)
      {
        mu[r]           = points[ring_starts[r]].mu;
        cos_latitude[r] = points[ring_starts[r]].cos_latitude;
      }

    const std::size_t  n_fields = fields.size();
    const unsigned int n_orders = columns.degree + 1;
    // For each ring and field, its Fourier series. An order above 0 stands for -m too.
    std::vector<std::complex<double>> series(n_rings * n_fields * n_orders);
    columns.for_each_order(
      mu, cos_latitude, [&](const unsigned int m, const Block *column) {
        for (std::size_t f = 0; f < n_fields; ++f)
          {
            ComplexBlock sum;
            columns.kernels.sum_degrees(column, n_orders - m, &fields[f](m, m), sum);
            for (unsigned int r = 0; r < n_rings; ++r)
              series[(r * n_fields + f) * n_orders + m] =
                (m == 0 ? 1. : 2.) * std::complex(sum.real[r], sum.imaginary[r]);
          }
      });

    Block        sums{};
    ComplexBlock longitudes{};
    for (unsigned int r = 0; r < n_rings; ++r)
      for (std::size_t first = ring_starts[r]; first < ring_starts[r + 1];
           first += block_size)
        {
          const std::size_t n_points =
            std::min<std::size_t>(block_size, ring_starts[r + 1] - first);
          for (std::size_t i = 0; i < n_points; ++i)
            {
              longitudes.real[i]      = points[first + i].longitude.real();
              longitudes.imaginary[i] = points[first + i].longitude.imag();
            }
          for (std::size_t f = 0; f < n_fields; ++f)
            {
              columns.kernels.sum_orders(
                &series[(r * n_fields + f) * n_orders], n_orders, longitudes, sums);
              for (std::size_t i = 0; i < n_points; ++i)
                values[(first + i) * n_fields + f] = sums[i];
            }
        }
  }
} // namespace SphereFlow::Harmonics
