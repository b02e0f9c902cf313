#include "harmonics/points/direct_sums.h"

#include "base/threads.h"

namespace SphereFlow::Harmonics
{
  namespace
  {
    using Complex = std::complex<double>;

    /** Return how often order @p m counts: an order above 0 stands for -m too. */
    double
    multiplicity(const unsigned int m)
    {
      return m == 0 ? 1 : 2;
    }


    /**
     * RingSums sums the fields at the points of one call. It groups the points into
     * rings, which are runs of consecutive points that share a latitude.
     */
    class RingSums
    {
    public:
      RingSums(const LegendreColumns        &columns,
               const std::vector<Expansion> &fields,
               PointList                     list);

      std::size_t
      n_rings() const
      {
        return ring_starts.size() - 1;
      }

      /** Write the values on as many rings as a block holds, from ring @p first on. */
      void
      sum_block(std::size_t first, double *values) const;

    private:
      void
      sum_ring(std::size_t ring, double *values) const;

      /**
       * Call `use(m, f, sums)` with order m of field f on the @p n rings from @p first
       * on.
       */
      template <typename Use>
      void
      sum_degrees(std::size_t first, unsigned int n, const Use &use) const;

      /** Write the values on @p n rings that have one point each. */
      void
      sum_single_points(std::size_t first, unsigned int n, double *values) const;

      /**
       * Write the values on a ring, given the Fourier series of one field after another.
       */
      void
      sum_orders(std::size_t ring, const Complex *series, double *values) const;

      const LegendreColumns        &columns;
      const std::vector<Expansion> &fields;
      const unsigned int            n_orders;
      std::vector<Direction>        points;
      /** Ring r has the points from `ring_starts[r]` up to `ring_starts[r + 1]`. */
      std::vector<std::size_t> ring_starts;
    };


    bool
    share_a_ring(const Direction &a, const Direction &b)
    {
      constexpr double rounding = 7e-16;
      return std::abs(a.mu - b.mu) <= rounding &&
             std::abs(a.cos_latitude - b.cos_latitude) <= rounding;
    }


    RingSums::RingSums(const LegendreColumns        &columns,
                       const std::vector<Expansion> &fields,
                       const PointList               list)
      : columns(columns)
      , fields(fields)
      , n_orders(columns.degree + 1)
    {
      points.reserve(list.size);
      for (std::size_t p = 0; p < list.size; ++p)
        {
          points.emplace_back(list[p][0], list[p][1], list[p][2]);
          if (p == 0 || !share_a_ring(points[p], points[ring_starts.back()]))
            ring_starts.push_back(p);
        }
      ring_starts.push_back(points.size());
    }


    void
    RingSums::sum_block(const std::size_t first, double *values) const
    {
      const unsigned int n = std::min<std::size_t>(block_size, n_rings() - first);
      if (n < fewest_rings_in_block)
        for (unsigned int r = 0; r < n; ++r)
          sum_ring(first + r, values);
      else if (ring_starts[first + n] - ring_starts[first] == n)
        sum_single_points(first, n, values);
      else
        {
          std::vector<Complex> series(n * fields.size() * n_orders);
          sum_degrees(
            first,
            n,
            [&](const unsigned int m, const std::size_t f, const ComplexBlock &sums) {
              for (unsigned int r = 0; r < n; ++r)
                series[(r * fields.size() + f) * n_orders + m] =
                  multiplicity(m) * Complex(sums.real[r], sums.imaginary[r]);
            });
          for (unsigned int r = 0; r < n; ++r)
            sum_orders(first + r, &series[r * fields.size() * n_orders], values);
        }
    }


    void
    RingSums::sum_ring(const std::size_t ring, double *values) const
    {
      const Direction           &point = points[ring_starts[ring]];
      const std::vector<Complex> sums =
        columns.sum_on_ring(point.mu, point.cos_latitude, fields);
      std::vector<Complex> series(sums.size());
      for (std::size_t f = 0; f < fields.size(); ++f)
        for (unsigned int m = 0; m < n_orders; ++m)
          series[f * n_orders + m] = multiplicity(m) * sums[m * fields.size() + f];
      sum_orders(ring, series.data(), values);
    }


    template <typename Use>
    void
    RingSums::sum_degrees(const std::size_t  first,
                          const unsigned int n,
                          const Use         &use) const
    {
      Block mu{};
      Block cos_latitude{};
      for (unsigned int r = 0; r < n; ++r)
        {
          mu[r]           = points[ring_starts[first + r]].mu;
          cos_latitude[r] = points[ring_starts[first + r]].cos_latitude;
        }
      columns.for_each_order(
        mu, cos_latitude, [&](const unsigned int m, const Block *column) {
          for (std::size_t f = 0; f < fields.size(); ++f)
            {
              ComplexBlock sums;
              columns.kernels.sum_degrees(column, n_orders - m, &fields[f](m, m), sums);
              use(m, f, sums);
            }
        });
    }


    void
    RingSums::sum_single_points(const std::size_t  first,
                                const unsigned int n,
                                double            *values) const
    {
      const std::size_t               first_point = ring_starts[first];
      std::array<Complex, block_size> powers;
      std::vector<Block>              totals(fields.size());
      sum_degrees(
        first,
        n,
        [&](const unsigned int m, const std::size_t f, const ComplexBlock &sums) {
          for (unsigned int i = 0; f == 0 && i < n; ++i)
            powers[i] = m == 0 ? 1 : powers[i] * points[first_point + i].longitude;
          for (unsigned int i = 0; i < n; ++i)
            totals[f][i] += multiplicity(m) * (sums.real[i] * powers[i].real() -
                                               sums.imaginary[i] * powers[i].imag());
        });
      for (unsigned int i = 0; i < n; ++i)
        for (std::size_t f = 0; f < fields.size(); ++f)
          values[(first_point + i) * fields.size() + f] = totals[f][i];
    }


    void
    RingSums::sum_orders(const std::size_t ring,
                         const Complex    *series,
                         double           *values) const
    {
      const std::size_t end = ring_starts[ring + 1];
      ComplexBlock      longitudes{};
      Block             sums;
      for (std::size_t first = ring_starts[ring]; first < end; first += block_size)
        {
          const std::size_t n = std::min<std::size_t>(block_size, end - first);
          for (std::size_t i = 0; i < n; ++i)
            {
              longitudes.real[i]      = points[first + i].longitude.real();
              longitudes.imaginary[i] = points[first + i].longitude.imag();
            }
          for (std::size_t f = 0; f < fields.size(); ++f)
            {
              columns.kernels.sum_orders(
                series + f * n_orders, n_orders, longitudes, n, sums);
              for (std::size_t i = 0; i < n; ++i)
                values[(first + i) * fields.size() + f] = sums[i];
            }
        }
    }
  } // namespace


  void
  sum_directly(const LegendreColumns        &columns,
               const std::vector<Expansion> &fields,
               const PointList               points,
               double                       *values)
  {
    const RingSums    sums(columns, fields, points);
    const std::size_t n_blocks = (sums.n_rings() + block_size - 1) / block_size;
    for_each_item(n_blocks,
                  n_blocks > 4 ? n_threads() : 1,
                  [&](const std::size_t block, unsigned int) {
                    sums.sum_block(block * block_size, values);
                  });
  }
} // namespace SphereFlow::Harmonics
