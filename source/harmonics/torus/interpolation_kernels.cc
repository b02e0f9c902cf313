#include "harmonics/torus/interpolation_kernels.h"

#include "base/instruction_set.h"

#include "harmonics/points/point_kernels.h"

#include <algorithm>
#include <array>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/torus/interpolation_kernels.cc"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  // Points pass through the stages in blocks, which hides the latency of each stage.
  namespace
  {
    /** Return the angle of (x, y), from -pi to pi. */
    HWY_INLINE Vector
    angle_of(const Vector x, const Vector y)
    {
      const Vector acute = hn::Atan(tag, hn::Abs(y / x));
      const Vector angle =
        hn::IfThenElse(x < hn::Zero(tag), hn::Set(tag, M_PI) - acute, acute);
      return hn::CopySign(angle, y);
    }


    /**
     * Places holds, for one of the two angles, the node at which the window of each point
     * starts, and the point's argument t of Window::weights.
     */
    struct Places
    {
      /**
       * Set the places of a vector of points from point @p i on. Positions count in
       * intervals, from @p lowest to @p highest. Even for NaN, the window stays on the
       * grid.
       */
      HWY_INLINE void
      set(const std::size_t i,
          const Vector      position,
          const double      lowest,
          const double      highest)
      {
        const Vector low   = hn::Set(tag, lowest);
        const Vector floor = hn::Floor(position);
        const Vector whole =
          hn::Min(hn::IfThenElse(floor >= low, floor, low), hn::Set(tag, highest));
        const Vector rest = position - whole;
        hn::Store(whole - low, tag, &first_node[i]);
        hn::Store(rest + rest - hn::Set(tag, 1.), tag, &t[i]);
      }

      Block first_node;
      Block t;
    };


    /** Locations holds the places of a block of points on the grid. */
    struct Locations
    {
      HWY_INLINE
      Locations(const TorusLayout &layout, const PointSelection &points)
        : size(points.size)
      {
        Block x, y, z;
        for (std::size_t i = 0; i < size || i % n_lanes != 0; ++i)
          {
            const double *point = points.list[points.indices[std::min(i, size - 1)]];
            x[i]                = point[0];
            y[i]                = point[1];
            z[i]                = point[2];
          }
        for (std::size_t i = 0; i < size; i += n_lanes)
          locate(
            layout, i, hn::Load(tag, &x[i]), hn::Load(tag, &y[i]), hn::Load(tag, &z[i]));
      }

      HWY_INLINE void
      locate(const TorusLayout &layout,
             const std::size_t  i,
             Vector             x,
             Vector             y,
             const Vector       z)
      {
        const Vector one           = hn::Set(tag, 1.);
        const Vector axis_square   = hn::MulAdd(x, x, y * y);
        const Vector axis_distance = hn::Sqrt(axis_square);
        // Any longitude will do at a pole, if the angle and the directions agree on it.
        const auto on_axis =
          axis_square < hn::Set(tag, std::numeric_limits<double>::min());
        x = hn::IfThenElse(on_axis, one, x);
        y = hn::IfThenZeroElse(on_axis, y);

        const double half_turn = layout.n_intervals / 2.;
        const Vector density   = hn::Set(tag, half_turn / M_PI);
        rows.set(i, angle_of(z, axis_distance) * density, 0, half_turn);
        columns.set(i, angle_of(x, y) * density, -half_turn, half_turn);
        if (layout.quantity == Quantity::value)
          return;

        const Vector by_radius = one / hn::Sqrt(hn::MulAdd(z, z, axis_square));
        const Vector by_axis   = one / hn::IfThenElse(on_axis, one, axis_distance);
        hn::Store(z * by_radius, tag, &mu[i]);
        hn::Store(axis_distance * by_radius, tag, &cos_latitude[i]);
        hn::Store(x * by_axis, tag, &longitude.real[i]);
        hn::Store(y * by_axis, tag, &longitude.imaginary[i]);
      }

      /**
       * Write the Cartesian components of a tangent vector at point @p i to @p vector.
       */
      HWY_INLINE void
      write_vector(const std::size_t i,
                   const double      southward,
                   const double      eastward,
                   double           *vector) const
      {
        const double outward = southward * mu[i];
        vector[0] = outward * longitude.real[i] - eastward * longitude.imaginary[i];
        vector[1] = outward * longitude.imaginary[i] + eastward * longitude.real[i];
        vector[2] = -southward * cos_latitude[i];
      }

      Places rows;
      Places columns;
      /**
       * The members mu, cos_latitude and longitude mean what they do in Direction. They
       * are set only for derivatives, since only tangent vectors need them.
       */
      Block        mu;
      Block        cos_latitude;
      ComplexBlock longitude;
      std::size_t  size;
    };


    /** Windows holds the weights of the nodes around a block of points. */
    template <unsigned int width>
    class Windows
    {
    public:
      using Sums = std::array<std::array<double, 2>, block_size>;

      HWY_INLINE
      Windows(const TorusNodes &nodes, const Locations &points)
        : size(points.size)
        , plane_stride(nodes.layout.plane_stride())
        , row_stride(nodes.layout.row_stride())
      {
        for (std::size_t i = 0; i < size; i += n_lanes)
          for (unsigned int j = 0; j < width / 2; j += 2)
            weigh(nodes.window, points, i, j);
        for (std::size_t i = 0; i < size; ++i)
          {
            std::fill_n(column_weights.data() + i * n_columns + width,
                        n_columns - width,
                        0.);
            corners[i] = nodes.values + int(points.rows.first_node[i]) * row_stride +
                         int(points.columns.first_node[i]);
          }
      }

      /**
       * Sum the window of each point. The two entries of a point's @p sums are the values
       * of two planes or, for one plane, two parts that add up to its value.
       */
      template <unsigned int n_planes>
      HWY_INLINE void
      sum(const std::size_t first_plane, Sums &sums) const
      {
        std::array<std::array<Vector, 2>, block_size> lanes;
        for (std::size_t i = 0; i < size; ++i)
          lanes[i] = sum_window<n_planes>(i, corners[i] + first_plane * plane_stride);
        for (std::size_t i = 0; i < size; ++i)
          {
            sums[i] = {};
            add_sums(lanes[i][0], lanes[i][1], sums[i].data());
          }
      }

    private:
      /** A row of a window is filled up to whole vectors by columns of weight zero. */
      static constexpr std::size_t n_vectors = (width + n_lanes - 1) / n_lanes;
      static constexpr std::size_t n_columns = n_vectors * n_lanes;
      static_assert(n_columns <= Window::wide);

      /**
       * Compute the weights of the nodes j and j + 1 and of their mirror images, for a
       * vector of points from point @p i on.
       */
      HWY_INLINE void
      weigh(const Window      &window,
            const Locations   &points,
            const std::size_t  i,
            const unsigned int j)
      {
        // The polynomials of two rows and two columns advance side by side.
        const Vector                row_t    = hn::Load(tag, &points.rows.t[i]);
        const Vector                column_t = hn::Load(tag, &points.columns.t[i]);
        const std::array<Vector, 4> t        = {row_t, row_t, column_t, column_t};
        std::array<Vector, 4>       even, odd, direct, mirrored;
        for (unsigned int c = 0; c < 4; ++c)
          {
            even[c] = hn::Set(tag, window.weights[j + c % 2].even.back());
            odd[c]  = hn::Set(tag, window.weights[j + c % 2].odd.back());
          }
        for (unsigned int k = Window::n_terms - 1; k-- > 0;)
          for (const unsigned int c : {0, 2, 1, 3})
            {
              const Window::Polynomial &weight = window.weights[j + c % 2];
              even[c] = hn::MulAdd(even[c], t[c] * t[c], hn::Set(tag, weight.even[k]));
              odd[c]  = hn::MulAdd(odd[c], t[c] * t[c], hn::Set(tag, weight.odd[k]));
            }
        for (unsigned int c = 0; c < 4; ++c)
          {
            direct[c]   = hn::MulAdd(t[c], odd[c], even[c]);
            mirrored[c] = hn::NegMulAdd(t[c], odd[c], even[c]);
          }

        for (unsigned int c = 0; c < 2; ++c)
          {
            hn::Store(direct[c], tag, &row_weights[j + c][i]);
            hn::Store(mirrored[c], tag, &row_weights[width - 1 - j - c][i]);
          }
        double *columns = &column_weights[i * n_columns];
        store_complex(direct[2], direct[3], columns + j, n_columns);
        store_complex(mirrored[3], mirrored[2], columns + width - 2 - j, n_columns);
      }

      /**
       * Return two vectors of partial sums over the window of point @p i, one for each
       * plane. A single plane keeps its even and odd rows apart, to have as many sums
       * under way as two planes.
       */
      template <unsigned int n_planes>
      HWY_INLINE std::array<Vector, 2>
                 sum_window(const std::size_t i, const double *row) const
      {
        std::array<std::array<Vector, n_vectors>, 2> sums;
        for (auto &vectors : sums)
          vectors.fill(hn::Zero(tag));
          // If it is unrolled, the loop runs out of registers for its addresses.
#pragma GCC unroll 1
        for (unsigned int j = 0; j < width; j += 2)
          for (unsigned int r = 0; r < 2; ++r, row += row_stride)
            for (unsigned int p = 0; p < n_planes; ++p)
              add_row(row_weights[j + r][i],
                      row + p * plane_stride,
                      sums[n_planes == 1 ? r : p]);

        std::array<Vector, 2> totals = {hn::Zero(tag), hn::Zero(tag)};
        for (std::size_t v = 0; v < n_vectors; ++v)
          {
            const Vector weights =
              hn::Load(tag, &column_weights[i * n_columns + v * n_lanes]);
            totals[0] = hn::MulAdd(sums[0][v], weights, totals[0]);
            totals[1] = hn::MulAdd(sums[1][v], weights, totals[1]);
          }
        return totals;
      }

      static HWY_INLINE void
      add_row(const double weight, const double *row, std::array<Vector, n_vectors> &sums)
      {
        for (std::size_t v = 0; v < n_vectors; ++v)
          sums[v] =
            hn::MulAdd(hn::Set(tag, weight), hn::LoadU(tag, row + v * n_lanes), sums[v]);
      }

      /**
       * The row weights are stored by node and then by point, and the column weights by
       * point and then by node.
       */
      std::array<Block, width> row_weights;
      alignas(64) std::array<double, block_size * n_columns> column_weights;
      /** The corner of a window is its first node in the first plane. */
      std::array<const double *, block_size> corners;

      std::size_t size;
      std::size_t plane_stride;
      std::size_t row_stride;
    };


    template <unsigned int width>
    void
    interpolate_block(const TorusNodes     &nodes,
                      const PointSelection &points,
                      double               *values)
    {
      const Locations      locations(nodes.layout, points);
      const Windows<width> windows(nodes, locations);
      const std::size_t    n_fields = nodes.layout.n_fields;

      typename Windows<width>::Sums sums;
      for (std::size_t f = 0; f < n_fields; ++f)
        if (nodes.layout.quantity == Quantity::value)
          {
            windows.template sum<1>(f, sums);
            for (std::size_t i = 0; i < points.size; ++i)
              values[points.indices[i] * n_fields + f] = sums[i][0] + sums[i][1];
          }
        else
          {
            windows.template sum<2>(2 * f, sums);
            for (std::size_t i = 0; i < points.size; ++i)
              locations.write_vector(i,
                                     sums[i][0],
                                     sums[i][1],
                                     values + 3 * (points.indices[i] * n_fields + f));
          }
    }


    void
    interpolate(const TorusNodes &nodes, const PointSelection &points, double *values)
    {
      const std::size_t n_values = nodes.layout.n_values();
      for (std::size_t first = 0; first < points.size; first += block_size)
        {
          const std::size_t end = std::min(first + block_size, points.size);
          for (std::size_t i = end; i < std::min(end + block_size, points.size); ++i)
            {
              __builtin_prefetch(points.list[points.indices[i]]);
              __builtin_prefetch(values + points.indices[i] * n_values, 1);
            }

          const PointSelection block{points.list, points.indices + first, end - first};
          if (nodes.window.width == Window::narrow)
            interpolate_block<Window::narrow>(nodes, block, values);
          else
            interpolate_block<Window::wide>(nodes, block, values);
        }
    }
  } // namespace


  InterpolationKernel
  get_interpolation_kernel()
  {
    return &interpolate;
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, interpolation_kernel)
#endif
