#include "harmonics/products/transform.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /** Below this degree, waking a thread costs more than it saves. */
    constexpr unsigned int lowest_threaded_degree = 64;
  } // namespace


  Transform::Transform(const unsigned int  degree,
                       const unsigned int  n_rings,
                       const Communicator &communicator)
    : numbering{degree, communicator.rank(), communicator.n_ranks()}
    , legendre(legendre_kernels())
    , ring(ring_kernel())
    , bundles(bundle_rings(n_rings, legendre.n_lanes, degree + 2, degree))
    , exchange(bundles, communicator)
    , row_stride((degree / 8 + 2) * 8 + 2 * OrderRows::margin)
    , abscissae(bundles.size() * legendre.n_lanes)
    , mu(bundles.size() * legendre.n_lanes)
    , tables(numbering.n_orders())
    , scratch(degree < lowest_threaded_degree ? 1 : n_threads())
  {
    for (std::size_t b = 0; b < bundles.size(); ++b)
      {
        n_polar_bundles += bundles[b].is_polar ? 1 : 0;
        for (unsigned int lane = 0; lane < legendre.n_lanes; ++lane)
          {
            abscissae.data()[b * legendre.n_lanes + lane] = bundles[b].abscissa(lane);
            mu.data()[b * legendre.n_lanes + lane] = double(bundles[b].rings[lane].mu);
          }
      }

    for_each_item(tables.size(), scratch.size(), [&](const std::size_t i, unsigned int) {
      tables[i] = OrderTable(numbering.order(i), degree + 2, bundles);
    });

    std::size_t ring_scratch = 0;
    for (std::size_t b = numbering.rank; b < bundles.size(); b += numbering.n_ranks)
      {
        const unsigned int n_points = bundles[b].n_points;
        plans.push_back(!plans.empty() && plans.back()->size() >= n_points ?
                          plans.back() :
                          std::make_shared<RingPlan>(n_points));
        ring_scratch = RingTask::scratch_size(*plans.back());
      }

    for (Scratch &memory : scratch)
      memory = {AlignedArray(row_stride * 2 * OrderRows::n_rows),
                AlignedArray((1 + ring_scratch) * legendre.n_lanes)};
  }


  void
  Transform::multiply(const Field       &x,
                      const Field       &y,
                      const unsigned int power,
                      Field             &product)
  {
    multiply(&x == &y ? Product::square : Product::complex,
             {x.data(), y.data()},
             power,
             {product.data(), nullptr});
  }


  void
  Transform::multiply_by_conjugate(const Field       &x,
                                   const Field       &y,
                                   const unsigned int power,
                                   Field             &product)
  {
    multiply(Product::conjugate, {x.data(), y.data()}, power, {product.data(), nullptr});
  }


  void
  Transform::multiply_by_parts(
    const Field &x, const Field &y, const unsigned int power, Field &first, Field &second)
  {
    multiply(Product::parts, {x.data(), y.data()}, power, {first.data(), second.data()});
  }


  void
  Transform::multiply(const Product                        product,
                      const std::array<const double *, 2> &factors,
                      const unsigned int                   power,
                      const std::array<double *, 2>       &products)
  {
    for_each_item(plans.size(),
                  scratch.size(),
                  [&](const std::size_t item, const unsigned int worker) {
                    // The longest rings go first, which balances the threads.
                    const unsigned int i       = plans.size() - 1 - item;
                    const std::size_t  b       = numbering.order(i);
                    double            *weights = scratch[worker].rings.data();
                    for (unsigned int lane = 0; lane < legendre.n_lanes; ++lane)
                      {
                        const Ring &circle = bundles[b].rings[lane];
                        weights[lane] =
                          double(circle.weight) * (2 * double(pi) / plans[i]->size());
                        for (unsigned int p = 0; p < power; ++p)
                          weights[lane] /=
                            double(circle.cos_latitude) * double(circle.cos_latitude);
                      }
                    ring(product,
                         {*plans[i],
                          exchange.offsets_by_rank(i),
                          numbering.n_ranks,
                          bundles[b].highest_order,
                          mu.data() + b * legendre.n_lanes,
                          weights,
                          factors,
                          products,
                          weights + legendre.n_lanes});
                  });
  }


  double
  Transform::n_legendre_operations() const
  {
    double n_steps = 0;
    for (const OrderTable &table : tables)
      for (const unsigned int first_step : table.first_steps)
        n_steps += table.n_steps - first_step;
    return n_steps * (vectors_per_cell + 2) * legendre.n_lanes;
  }


  double
  Transform::n_fft_operations() const
  {
    double n_operations = 0;
    for (const auto &plan : plans)
      n_operations += 2 * legendre.n_lanes * 2.5 * plan->size() * std::log2(plan->size());
    return n_operations;
  }
} // namespace SphereFlow::Harmonics
