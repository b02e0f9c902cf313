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
                       const Communicator &communicator,
                       const bool          has_full_rings)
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
        const unsigned int n_points =
          (has_full_rings ? bundles.back() : bundles[b]).n_points;
        plans.push_back(!plans.empty() && plans.back()->size() >= n_points ?
                          plans.back() :
                          std::make_shared<RingPlan>(n_points));
        ring_scratch = RingTask::scratch_size(*plans.back());
        first_points.push_back(first_points.back() +
                               std::size_t{2} * plans.back()->size() * legendre.n_lanes);
      }

    for (Scratch &memory : scratch)
      memory = {AlignedArray(row_stride * 2 * OrderRows::n_rows),
                AlignedArray((2 + ring_scratch) * legendre.n_lanes)};
  }


  void
  Transform::multiply(const Field       &x,
                      const Field       &y,
                      const unsigned int power,
                      Field             &product)
  {
    multiply(&x == &y ? Product::square : Product::complex,
             {x.data(), &x == &y ? nullptr : y.data()},
             {power},
             {product.data(), nullptr});
  }


  void
  Transform::multiply_by_conjugate(const Field       &x,
                                   const Field       &y,
                                   const unsigned int power,
                                   Field             &product)
  {
    multiply(
      Product::conjugate, {x.data(), y.data()}, {power}, {product.data(), nullptr});
  }


  void
  Transform::multiply_by_parts(
    const Field &x, const Field &y, const unsigned int power, Field &first, Field &second)
  {
    multiply(Product::parts,
             {x.data(), y.data()},
             {power, power},
             {first.data(), second.data()});
  }


  void
  Transform::apply(const PointWork                     &work,
                   const std::array<const double *, 2> &factors,
                   const std::array<unsigned int, 2>   &powers,
                   const std::array<double *, 2>       &products)
  {
    multiply(Product::given, factors, powers, products, &work);
  }


  double
  Transform::weight_of(const std::size_t i, const unsigned int lane) const
  {
    return double(bundles[numbering.order(i)].rings[lane].weight) *
           (2 * double(pi) / plans[i]->size());
  }


  std::vector<double>
  Transform::point_weights() const
  {
    std::vector<double> weights(first_points.back());
    for (std::size_t i = 0; i < plans.size(); ++i)
      for (std::size_t p = first_points[i]; p < first_points[i + 1]; ++p)
        weights[p] = weight_of(i, p % legendre.n_lanes);
    return weights;
  }


  void
  Transform::add_turned(const Field &other, Field &field) const
  {
    // The first half of each cell belongs to the field a, and the second half to b.
    const std::size_t half = vectors_per_cell / 2 * legendre.n_lanes;
    for (std::size_t cell = 0; cell < exchange.size(); cell += 2 * half)
      for (std::size_t i = cell; i < cell + half; ++i)
        {
          field.data()[i] += other.data()[i + half];
          field.data()[i + half] -= other.data()[i];
        }
  }


  void
  Transform::multiply(const Product                        product,
                      const std::array<const double *, 2> &factors,
                      const std::array<unsigned int, 2>   &powers,
                      const std::array<double *, 2>       &products,
                      const PointWork                     *work)
  {
    for_each_item(plans.size(),
                  scratch.size(),
                  [&](const std::size_t item, const unsigned int worker) {
                    // The longest rings go first, which balances the threads.
                    const unsigned int i       = plans.size() - 1 - item;
                    const std::size_t  b       = numbering.order(i);
                    double            *weights = scratch[worker].rings.data();
                    for (unsigned int f = 0; f < 2; ++f)
                      for (unsigned int lane = 0;
                           products[f] != nullptr && lane < legendre.n_lanes;
                           ++lane)
                        {
                          const auto cosine = double(bundles[b].rings[lane].cos_latitude);
                          double    &weight = weights[f * legendre.n_lanes + lane] =
                            weight_of(i, lane);
                          for (unsigned int p = 0; p < powers[f]; ++p)
                            weight /= cosine * cosine;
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
                          weights + 2 * legendre.n_lanes,
                          work,
                          first_points[i]});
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
