#include "harmonics/legendre_kernels.h"

#include "base/instruction_set.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/legendre_kernels.cc"
#include <hwy/foreach_target.h>

#include "harmonics/vector_pairs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace SphereFlow::Harmonics::HWY_NAMESPACE
{
  constexpr std::size_t cell_size = vectors_per_cell * n_lanes;


  /**
   * Ask for the cell of the next order, which is too far away for the processor to
   * guess.
   */
  HWY_INLINE void
  prefetch_next(const double *cell)
  {
    for (std::size_t i = 0; i < cell_size; i += 8)
      __builtin_prefetch(cell + cell_size + i, 1, 2);
  }


  /**
   * From p_k and p_{k+1} to p_{k+2} and p_{k+3}, given the coefficients of step k + 1.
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


  void
  synthesize(const OrderTable &table, const OrderRows &rows, const OrderCells &cells)
  {
    const std::size_t          n_degrees = table.diagonal.size();
    const double *HWY_RESTRICT diagonal  = table.diagonal.data();
    const double *HWY_RESTRICT upper     = table.upper.data();
    for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
      {
        double *HWY_RESTRICT row = rows[r];
        for (std::size_t j = 0; j < n_degrees; ++j)
          row[j] = diagonal[j] * row[j] + upper[j] * row[j + 2];
      }

    for (unsigned int b = table.first_bundle; b < cells.n_bundles; ++b)
      {
        const std::size_t i    = b - table.first_bundle;
        double           *cell = cells.first + cells.offsets[b];
        prefetch_next(cell);

        const double *recurrence =
          (b < cells.n_polar_bundles ? table.polar_recurrence : table.recurrence).data();
        const Vector x  = hn::Load(tag, cells.abscissae + b * n_lanes);
        Vector       p0 = hn::LoadU(tag, &table.first_values[2 * i * n_lanes]);
        Vector       p1 = hn::LoadU(tag, &table.first_values[(2 * i + 1) * n_lanes]);

        std::array<Vector, vectors_per_cell> sums;
        sums.fill(hn::Zero(tag));
        for (std::size_t j = 2 * std::size_t{table.first_steps[i]}; j < n_degrees; j += 4)
          {
            // The recurrence is the longest chain, so it goes first.
            const Vector q0 = p0;
            const Vector q1 = p1;
            advance(recurrence + j + 2, x, p0, p1);
            for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
              add_pair_products(q0, rows[r] + j, sums[2 * r], sums[2 * r + 1]);
            for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
              add_pair_products(q1, rows[r] + j + 2, sums[2 * r], sums[2 * r + 1]);
          }
        for (unsigned int s = 0; s < vectors_per_cell; s += 2)
          {
            sort_pair_products(sums[s], sums[s + 1]);
            hn::Store(sums[s], tag, cell + s * n_lanes);
            hn::Store(sums[s + 1], tag, cell + (s + 1) * n_lanes);
          }
      }
  }


  /** A bundle during the analysis: its cell, and where its recurrence stands. */
  struct Bundle
  {
    std::array<Vector, vectors_per_cell> cell;
    Vector                               x, p0, p1;
  };


  /**
   * Add the bundles' share to four degrees of one field's rows. Field 1 comes second,
   * and moves the recurrence on. Taking the fields in turn lets the eight sums and the
   * recurrence fit into 16 registers.
   */
  template <unsigned int field>
  HWY_INLINE void
  add_four_degrees(Bundle *HWY_RESTRICT       begin,
                   const Bundle              *end,
                   const double *HWY_RESTRICT recurrence,
                   double                    *real,
                   double                    *imaginary)
  {
    std::array<Vector, 8> sums;
    sums.fill(hn::Zero(tag));
    for (Bundle *bundle = begin; bundle != end; ++bundle)
      {
        Vector p0 = bundle->p0;
        Vector p1 = bundle->p1;
        for (unsigned int s = 0; s < 4; ++s)
          {
            const Vector value = bundle->cell[4 * field + s];
            sums[s]            = hn::MulAdd(p0, value, sums[s]);
            sums[4 + s]        = hn::MulAdd(p1, value, sums[4 + s]);
          }
        if constexpr (field == 1)
          {
            advance(recurrence, bundle->x, p0, p1);
            bundle->p0 = p0;
            bundle->p1 = p1;
          }
      }
    add_sums(sums[0], sums[1], real);
    add_sums(sums[2], sums[3], imaginary);
    add_sums(sums[4], sums[5], real + 2);
    add_sums(sums[6], sums[7], imaginary + 2);
  }


  void
  analyze(const OrderTable &table,
          const OrderCells &cells,
          const OrderRows  &sums,
          const OrderRows  &rows)
  {
    const std::size_t n_degrees = table.diagonal.size();
    for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
      std::fill_n(sums[r], n_degrees, 0.);

    // As many bundles at a time as leave room in a first-level cache of 32 kB.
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
        const double       *first_values =
          &table.first_values[2 * n_lanes * (begin - table.first_bundle)];
        for (unsigned int i = 0; i < n; ++i)
          {
            const double *cell = cells.first + cells.offsets[begin + i];
            prefetch_next(cell);
            for (unsigned int s = 0; s < vectors_per_cell; ++s)
              bundles[i].cell[s] = hn::Load(tag, cell + s * n_lanes);
            bundles[i].x  = hn::Load(tag, cells.abscissae + (begin + i) * n_lanes);
            bundles[i].p0 = hn::LoadU(tag, first_values + 2 * n_lanes * i);
            bundles[i].p1 = hn::LoadU(tag, first_values + 2 * n_lanes * i + n_lanes);
          }

        const double *recurrence =
          (is_polar ? table.polar_recurrence : table.recurrence).data();
        unsigned int n_waiting = n;
        for (std::size_t j = 2 * std::size_t{first_steps[n - 1]}; j < n_degrees; j += 4)
          {
            while (n_waiting > 0 && first_steps[n_waiting - 1] <= j / 2)
              --n_waiting;
            Bundle *active = bundles.data() + n_waiting;
            add_four_degrees<0>(
              active, bundles.data() + n, nullptr, sums[0] + j, sums[1] + j);
            add_four_degrees<1>(
              active, bundles.data() + n, recurrence + j + 2, sums[2] + j, sums[3] + j);
          }
      }

    const double *HWY_RESTRICT diagonal = table.diagonal.data();
    const double *HWY_RESTRICT upper    = table.upper.data();
    for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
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
    return {n_lanes, &synthesize, &analyze};
  }
} // namespace SphereFlow::Harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace SphereFlow::Harmonics
{
  HWY_EXPORT(get_legendre_kernels);

  LegendreKernels
  legendre_kernels()
  {
    return selected_from(HWY_DISPATCH_TABLE(get_legendre_kernels))();
  }
} // namespace SphereFlow::Harmonics
#endif
