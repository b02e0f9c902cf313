#ifndef sphereflow_harmonics_products_transform_h
#define sphereflow_harmonics_products_transform_h

#include "base/threads.h"
#include "harmonics/aligned_array.h"
#include "harmonics/numbering.h"
#include "harmonics/products/cell_exchange.h"
#include "harmonics/products/legendre_kernels.h"
#include "harmonics/products/ring_kernels.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A Field holds two real fields a and b as Fourier coefficients on the rings of a
   * Transform.
   */
  using Field = AlignedArray;

  /**
   * A Transform computes products by the transform method, on pairs of real fields taken
   * as `a + i b`: synthesize() the factors, multiply() them, and analyze() the product.
   * Expansions have orders up to N and degrees up to N + 2, which leaves room for
   * derivatives.
   *
   * The values on a ring exist only while that ring is multiplied, and a ring has no more
   * points than the orders that reach it need. Nothing is allocated after construction,
   * and results do not depend on the number of threads or ranks. All ranks call each
   * function together; an object serves one caller at a time.
   */
  class Transform
  {
  public:
    /**
     * With @p has_full_rings, all rings have as many points as the equator. The points
     * then do not depend on the instruction set, and neither does the aliasing of a rough
     * field.
     */
    Transform(unsigned int        degree,
              unsigned int        n_rings,
              const Communicator &communicator,
              bool                has_full_rings);

    const Numbering &
    get_numbering() const
    {
      return numbering;
    }

    Field
    make_field() const
    {
      return Field(exchange.size());
    }

    /**
     * Synthesize @p field from the coefficients that `fill(m, rows, scratch_rows)` writes
     * for each order m of this rank, into rows that start out zero. If @p n_fields is 1,
     * the second field stays zero.
     */
    template <typename Fill>
    void
    synthesize(const Fill &fill, Field &field, unsigned int n_fields = 2);

    /**
     * Set @p product to the complex product `x y / (1 - mu^2)^power`, ready for
     * analyze(). The arguments may be the same field.
     */
    void
    multiply(const Field &x, const Field &y, unsigned int power, Field &product);

    /**
     * Set @p product to `x conj(y) / (1 - mu^2)^power`, ready for analyze(). The
     * arguments may be the same field.
     */
    void
    multiply_by_conjugate(const Field &x,
                          const Field &y,
                          unsigned int power,
                          Field       &product);

    /**
     * Set @p first and @p second to `x / (1 - mu^2)^power` times the first and the second
     * real field of @p y, ready for analyze(). Each product may overwrite a factor.
     */
    void
    multiply_by_parts(
      const Field &x, const Field &y, unsigned int power, Field &first, Field &second);

    /**
     * Take the @p factors to the points, let @p work turn their values into those of the
     * @p products, and make each of those ready for analyze() after dividing it by its
     * one of the @p powers of `1 - mu^2`. Any of the four fields may be null.
     */
    void
    apply(const PointWork                     &work,
          const std::array<const double *, 2> &factors,
          const std::array<unsigned int, 2>   &powers,
          const std::array<double *, 2>       &products);

    /** Return the quadrature weights of this rank's points, as apply() numbers them. */
    std::vector<double>
    point_weights() const;

    unsigned int
    n_lanes() const
    {
      return legendre.n_lanes;
    }

    /** Add `-i` times @p other to @p field, which turns a vector clockwise. */
    void
    add_turned(const Field &other, Field &field) const;

    /**
     * Analyze @p product, and call `use(m, rows)` with the coefficients of each order m
     * of this rank. If @p n_fields is 1, only the rows of the first field count.
     */
    template <typename Use>
    void
    analyze(Field &product, const Use &use, unsigned int n_fields = 2);

    /** Return the number of fused multiply-adds in a Legendre stage on this rank. */
    double
    n_legendre_operations() const;

    /**
     * Return the cost of one FFT of each ring of this rank, by the usual count of
     * `5 n log2(n) / 2` fused multiply-adds for n points.
     */
    double
    n_fft_operations() const;

  private:
    struct Scratch
    {
      AlignedArray rows;
      AlignedArray rings;
    };

    /** Call `work(m, table, cells, rows, scratch_rows)` for each order of this rank. */
    template <typename Work>
    void
    for_each_order(Field &field, const Work &work);

    void
    multiply(Product                              product,
             const std::array<const double *, 2> &factors,
             const std::array<unsigned int, 2>   &powers,
             const std::array<double *, 2>       &products,
             const PointWork                     *work = nullptr);

    /** Return the weight of a point in a @p lane of this rank's bundle number @p i. */
    double
    weight_of(std::size_t i, unsigned int lane) const;

    const Numbering               numbering;
    const LegendreKernels         legendre;
    const RingKernel              ring;
    const std::vector<RingBundle> bundles;
    const CellExchange            exchange;
    const std::size_t             row_stride;

    unsigned int n_polar_bundles = 0;

    /** The abscissae and mu each have one vector for each bundle. */
    AlignedArray abscissae;
    AlignedArray mu;

    /**
     * There is a table for each order of this rank, a plan for each bundle of this rank,
     * and scratch memory for each thread.
     */
    std::vector<OrderTable>                      tables;
    std::vector<std::shared_ptr<const RingPlan>> plans;
    std::vector<Scratch>                         scratch;

    /** The points of this rank's bundles start at these numbers. */
    std::vector<std::size_t> first_points = {0};
  };


  template <typename Work>
  void
  Transform::for_each_order(Field &field, const Work &work)
  {
    // Neighbouring orders go to one thread, which has prefetched their cells.
    const std::size_t run =
      std::clamp<std::size_t>(tables.size() / (12 * scratch.size()), 1, 16);
    for_each_item(
      (tables.size() + run - 1) / run,
      scratch.size(),
      [&](const std::size_t item, const unsigned int worker) {
        const OrderRows rows{scratch[worker].rows.data() + OrderRows::margin, row_stride};
        const OrderRows scratch_rows{rows[OrderRows::n_rows], row_stride};
        for (std::size_t i = item * run; i < std::min((item + 1) * run, tables.size());
             ++i)
          {
            const OrderCells cells{field.data() + i * vectors_per_cell * legendre.n_lanes,
                                   exchange.offsets_by_bundle(),
                                   abscissae.data(),
                                   n_polar_bundles,
                                   static_cast<unsigned int>(bundles.size())};
            work(numbering.order(i), tables[i], cells, rows, scratch_rows);
          }
      });
  }


  template <typename Fill>
  void
  Transform::synthesize(const Fill &fill, Field &field, const unsigned int n_fields)
  {
    for_each_order(field,
                   [&](const unsigned int m,
                       const OrderTable  &table,
                       const OrderCells  &cells,
                       const OrderRows   &rows,
                       const OrderRows   &scratch_rows) {
                     for (unsigned int r = 0; r < OrderRows::n_rows; ++r)
                       std::fill_n(rows[r], table.diagonal.size() + 2, 0.);
                     fill(m, rows, scratch_rows);
                     legendre.synthesize[n_fields - 1](table, rows, cells);
                   });
    exchange.to_ring_stage(field.data());
  }


  template <typename Use>
  void
  Transform::analyze(Field &product, const Use &use, const unsigned int n_fields)
  {
    exchange.to_legendre_stage(product.data());
    for_each_order(product,
                   [&](const unsigned int m,
                       const OrderTable  &table,
                       const OrderCells  &cells,
                       const OrderRows   &rows,
                       const OrderRows   &scratch_rows) {
                     legendre.analyze[n_fields - 1](table, cells, scratch_rows, rows);
                     use(m, rows);
                   });
  }
} // namespace SphereFlow::Harmonics

#endif
