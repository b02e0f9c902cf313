#include "harmonics/products/legendre_kernels.h"

#include "base/instruction_set.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/products/legendre_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  constexpr std::size_t cell_size = vectors_per_cell * n_lanes;


  /**
   * Prefetch the cell of the next order, which is too far away for the processor to
   * guess.
   */
  HWY_INLINE void
  prefetch_next(const double *cell)
  {
    for (std::size_t i = 0; i < cell_size; i += 8)
      __builtin_prefetch(cell + cell_size + i, 1, 2);
  }


  /**
   * Advance @p p0 and @p p1 from p_k and p_{k+1} to p_{k+2} and p_{k+3}, given the
   * coefficients from step k + 1 on.
   */
  HWY_INLINE void
  advance(const double *recurrence, const Vector x, Vector &p0, Vector &p1)
  {
    const auto factor = [&](const unsigned int i) HWY_ATTR {
      return hn::MulAdd(hn::Set(tag, recurrence[i]), x, hn::Set(tag, recurrence[i + 1]));
    };
    p0 = hn::MulSub(factor(0), p1, p0);
    p1 = hn::MulSub(factor(2), p0, p1);
  }


  /** The 32 registers of AVX-512 hold twice as many sums as the 16 of AVX2. */
  constexpr bool has_many_registers = HWY_TARGET == HWY_AVX3;


  /** A Bundle holds the cell of one bundle of rings, and the state of its recurrence. */
  struct Bundle
  {
    HWY_INLINE void
    start(const OrderTable &table, const OrderCells &cells, const unsigned int b)
    {
      const double *values = &table.first_values[2 * n_lanes * (b - table.first_bundle)];
      x                    = hn::Load(tag, cells.abscissae + b * n_lanes);
      p0                   = hn::LoadU(tag, values);
      p1                   = hn::LoadU(tag, values + n_lanes);
      prefetch_next(cells.first + cells.offsets[b]);
    }

    std::array<Vector, vectors_per_cell> cell;
    Vector                               x, p0, p1;
  };


  /** Add the degrees from @p begin to @p end to the cells of some bundles. */
  template <std::size_t n_rows, std::size_t n>
  HWY_INLINE void
  sum_degrees(const OrderRows   rows,
              const double     *recurrence,
              const std::size_t begin,
              const std::size_t end,
              Bundle           *bundles)
  {
    recurrence += begin + 2;
    for (const double *row = rows.first + begin; row < rows.first + end;
         row += 4, recurrence += 4)
      {
        // The recurrence is the longest chain of dependent operations, so it goes first.
        std::array<std::array<Vector, 2>, n> p;
        for (std::size_t i = 0; i < n; ++i)
          {
            p[i] = {bundles[i].p0, bundles[i].p1};
            advance(recurrence, bundles[i].x, bundles[i].p0, bundles[i].p1);
          }
        for (std::size_t step = 0; step < 2; ++step)
          for (std::size_t r = 0; r < n_rows; ++r)
            for (std::size_t i = 0; i < n; ++i)
              add_pair_products(p[i][step],
                                row + r * rows.stride + 2 * step,
                                bundles[i].cell[2 * r],
                                bundles[i].cell[2 * r + 1]);
      }
  }


  /**
   * Fill the cells of @p n bundles from bundle @p b on. The bundles must be all polar or
   * all not, since they share the coefficients of the recurrence.
   */
  template <std::size_t n_rows, std::size_t n>
  HWY_INLINE void
  synthesize_bundles(const OrderTable  &table,
                     const OrderRows   &rows,
                     const OrderCells  &cells,
                     const std::size_t  n_degrees,
                     const unsigned int b)
  {
    std::array<Bundle, n> bundles;
    for (std::size_t i = 0; i < n; ++i)
      {
        bundles[i].start(table, cells, b + i);
        bundles[i].cell.fill(hn::Zero(tag));
      }

    const double *recurrence =
      (b < cells.n_polar_bundles ? table.polar_recurrence : table.recurrence).data();
    const unsigned int *steps = &table.first_steps[b - table.first_bundle];
    if constexpr (n == 2)
      sum_degrees<n_rows, 1>(rows,
                             recurrence,
                             2 * std::size_t{steps[1]},
                             2 * std::size_t{steps[0]},
                             &bundles[1]);
    sum_degrees<n_rows, n>(
      rows, recurrence, 2 * std::size_t{steps[0]}, n_degrees, bundles.data());

    for (std::size_t i = 0; i < n; ++i)
      {
        double *cell = cells.first + cells.offsets[b + i];
        for (unsigned int s = 0; s < vectors_per_cell; s += 2)
          {
            sort_pair_products(bundles[i].cell[s], bundles[i].cell[s + 1]);
            hn::Store(bundles[i].cell[s], tag, cell + s * n_lanes);
            hn::Store(bundles[i].cell[s + 1], tag, cell + (s + 1) * n_lanes);
          }
      }
  }


  /** Return whether the four degrees from @p j on are zero in all rows. */
  HWY_INLINE bool
  are_zero(const OrderRows &rows, const std::size_t j)
  {
    for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
      for (const double *value = rows[r] + j; value != rows[r] + j + 4; ++value)
        if (*value != 0)
          return false;
    return true;
  }


  template <std::size_t n_rows>
  void
  synthesize(const OrderTable &table, const OrderRows &rows, const OrderCells &cells)
  {
    // Skip the zeros at the end: a field may have a far lower degree than the transform.
    std::size_t n_degrees = table.diagonal.size();
    while (n_degrees > 0 && are_zero(rows, n_degrees - 4))
      n_degrees -= 4;

    const double *HWY_RESTRICT diagonal = table.diagonal.data();
    const double *HWY_RESTRICT upper    = table.upper.data();
    for (unsigned int r = 0; r < n_rows; ++r)
      {
        double *HWY_RESTRICT row = rows[r];
        for (std::size_t j = 0; j < n_degrees; ++j)
          row[j] = diagonal[j] * row[j] + upper[j] * row[j + 2];
      }

    for (unsigned int b = table.first_bundle; b < cells.n_bundles; ++b)
      if (has_many_registers && b + 1 < cells.n_bundles && b + 1 != cells.n_polar_bundles)
        synthesize_bundles<n_rows, 2>(table, rows, cells, n_degrees, b++);
      else
        synthesize_bundles<n_rows, 1>(table, rows, cells, n_degrees, b);
  }


  /**
   * Add the bundles' share to four degrees of some rows, from degree @p j on. The call
   * for the last rows moves the recurrence on. With two rows at a time, the sums and the
   * recurrence fit into 16 registers.
   */
  template <std::size_t first_row, std::size_t n_rows, bool are_last>
  HWY_INLINE void
  add_four_degrees(Bundle *HWY_RESTRICT       begin,
                   const Bundle              *end,
                   const double *HWY_RESTRICT recurrence,
                   const OrderRows            rows,
                   const std::size_t          j)
  {
    std::array<Vector, 2 * n_rows> lower, upper;
    lower.fill(hn::Zero(tag));
    upper.fill(hn::Zero(tag));
    for (Bundle *bundle = begin; bundle != end; ++bundle)
      {
        const Vector p0 = bundle->p0;
        const Vector p1 = bundle->p1;
        if constexpr (are_last)
          advance(recurrence + j + 2, bundle->x, bundle->p0, bundle->p1);
        for (std::size_t s = 0; s < 2 * n_rows; ++s)
          {
            const Vector value = bundle->cell[2 * first_row + s];
            lower[s]           = hn::MulAdd(p0, value, lower[s]);
            upper[s]           = hn::MulAdd(p1, value, upper[s]);
          }
      }
    for (std::size_t s = 0; s < 2 * n_rows; s += 2)
      add_sums(
        lower[s], lower[s + 1], upper[s], upper[s + 1], rows[first_row + s / 2] + j);
  }


  template <std::size_t n_rows>
  void
  analyze(const OrderTable &table,
          const OrderCells &cells,
          const OrderRows  &sums,
          const OrderRows  &rows)
  {
    const std::size_t n_degrees = table.diagonal.size();
    for (unsigned int r = 0; r < n_rows; ++r)
      std::fill_n(sums[r], n_degrees, 0.);

    // Take as many bundles at a time as leave room in a first-level cache of 32 kB.
    std::array<Bundle, 24000 / sizeof(Bundle)> bundles;
    for (unsigned int begin = table.first_bundle, end = 0; begin < cells.n_bundles;
         begin = end)
      {
        const bool         is_polar = begin < cells.n_polar_bundles;
        const unsigned int n_left =
          (is_polar ? cells.n_polar_bundles : cells.n_bundles) - begin;
        const unsigned int n = n_left / ((n_left + bundles.size() - 1) / bundles.size());
        end                  = begin + n;

        const unsigned int *first_steps = &table.first_steps[begin - table.first_bundle];
        for (unsigned int i = 0; i < n; ++i)
          {
            bundles[i].start(table, cells, begin + i);
            const double *cell = cells.first + cells.offsets[begin + i];
            for (unsigned int s = 0; s < 2 * n_rows; ++s)
              bundles[i].cell[s] = hn::Load(tag, cell + s * n_lanes);
          }

        const double *recurrence =
          (is_polar ? table.polar_recurrence : table.recurrence).data();
        unsigned int n_waiting = n;
        for (std::size_t j = 2 * std::size_t{first_steps[n - 1]}; j < n_degrees; j += 4)
          {
            while (n_waiting > 0 && first_steps[n_waiting - 1] <= j / 2)
              --n_waiting;
            Bundle *active = bundles.data() + n_waiting;
            if constexpr (has_many_registers || n_rows == 2)
              add_four_degrees<0, n_rows, true>(
                active, bundles.data() + n, recurrence, sums, j);
            else
              {
                add_four_degrees<0, 2, false>(
                  active, bundles.data() + n, recurrence, sums, j);
                add_four_degrees<2, 2, true>(
                  active, bundles.data() + n, recurrence, sums, j);
              }
          }
      }

    const double *HWY_RESTRICT diagonal = table.diagonal.data();
    const double *HWY_RESTRICT upper    = table.upper.data();
    for (unsigned int r = 0; r < n_rows; ++r)
      {
        const double *HWY_RESTRICT sum = sums[r];
        double *HWY_RESTRICT       row = rows[r];
        row[0]                         = diagonal[0] * sum[0];
        row[1]                         = diagonal[1] * sum[1];
        for (std::size_t j = 2; j < n_degrees; ++j)
          row[j] = diagonal[j] * sum[j] + upper[j - 2] * sum[j - 2];
      }
  }


  LegendreKernels
  get_legendre_kernels()
  {
    return {n_lanes, {{&synthesize<2>, &synthesize<4>}}, {{&analyze<2>, &analyze<4>}}};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
SPHEREFLOW_DISPATCH(SphereFlow::Harmonics, legendre_kernels)
#endif
