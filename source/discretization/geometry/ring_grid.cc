#include "discretization/geometry/ring_grid.h"

#include "discretization/distribution.h"

namespace SphereFlow
{
  namespace
  {
    /** Call `work(point, real part, imaginary part)` for the values of a PointWork. */
    template <typename Work>
    Harmonics::PointWork
    for_each_value(const std::size_t n_lanes, const Work &work)
    {
      return [n_lanes,
              work](const std::size_t first, const std::size_t n, double *x, double *) {
        for (std::size_t p = first; p < first + n; x += 2 * n_lanes)
          for (std::size_t lane = 0; lane < n_lanes; ++lane, ++p)
            work(p, x[lane], x[n_lanes + lane]);
      };
    }
  } // namespace


  RingGrid::RingGrid(Harmonics::Products &products, const Communicator &communicator)
    : weights(products.get_transform().point_weights())
    , products(products)
    , communicator(communicator)
    , work(products.get_transform().make_field())
  {
    // The transforms keep the order of their points to themselves, so the coordinates are
    // synthesized like any field.
    const double                norm = std::sqrt(2 * dealii::numbers::PI / 3);
    std::array<Coefficients, 3> coordinates;
    coordinates[0].set(1, 1, -norm);
    coordinates[1].set(1, 1, {0, norm});
    coordinates[2].set(1, 0, std::sqrt(2.) * norm);
    const Values across = scalars(coordinates[0], coordinates[1]);
    const Values along  = scalars(coordinates[2]);
    points.reserve(size());
    for (std::size_t p = 0; p < size(); ++p)
      {
        points.emplace_back(across[p].real(), across[p].imag(), along[p].real());
        secants.push_back(1 / std::sqrt(std::norm(across[p])));
      }
  }


  RingGrid::Values
  RingGrid::values_of(const Harmonics::Field &field)
  {
    Harmonics::Transform &transform = products.get_transform();
    Values                values(size());
    transform.apply(
      for_each_value(transform.n_lanes(),
                     [&](const std::size_t p, const double a, const double b) {
                       values[p] = {a, b};
                     }),
      {field.data(), nullptr},
      {},
      {});
    return values;
  }


  Harmonics::Field &
  RingGrid::field_of(const Values &values, const unsigned int n_secants)
  {
    Harmonics::Transform &transform = products.get_transform();
    transform.apply(for_each_value(transform.n_lanes(),
                                   [&](const std::size_t p, double &a, double &b) {
                                     std::complex<double> value = values[p];
                                     for (unsigned int k = 0; k < n_secants; ++k)
                                       value *= secants[p];
                                     a = value.real();
                                     b = value.imag();
                                   }),
                    {},
                    {},
                    {work.data(), nullptr});
    return work;
  }


  Coefficients
  RingGrid::joined(const double *share) const
  {
    return join_shares(share, products.get_numbering(), communicator);
  }


  RingGrid::Values
  RingGrid::scalars(const Coefficients &first, const Coefficients &second)
  {
    std::vector<double> both;
    for (const Coefficients *scalar : {&first, &second})
      {
        const dealii::Vector<double> share =
          take_share(*scalar, products.get_numbering());
        both.insert(both.end(), share.begin(), share.end());
      }
    products.synthesize_scalars(both.data(), 2, work);
    return values_of(work);
  }


  RingGrid::Values
  RingGrid::vectors(const TangentField &field)
  {
    Values sum(size());
    for (const Coefficients *part : {&field.flow, &field.gradient_part})
      if (!part->get_vector().all_zero())
        {
          products.synthesize(take_share(*part, products.get_numbering()).data(), work);
          const Values values = values_of(work);
          for (std::size_t p = 0; p < size(); ++p)
            sum[p] += secants[p] * (part == &field.flow ? values[p] : -turned(values[p]));
        }
    return sum;
  }


  std::array<Coefficients, 2>
  RingGrid::project_scalars(const Values &values)
  {
    const std::size_t   n = products.get_numbering().size();
    std::vector<double> both(2 * n);
    products.analyze_scalars(field_of(values), 2, both.data());
    return {{joined(both.data()), joined(both.data() + n)}};
  }


  std::complex<double>
  RingGrid::means(const Values &values) const
  {
    // Sums over runs of points keep the rounding error small.
    std::complex<double> total;
    for (std::size_t first = 0; first < size(); first += 256)
      {
        std::complex<double> sum;
        for (std::size_t p = first; p < std::min(first + 256, size()); ++p)
          sum += weights[p] * values[p];
        total += sum;
      }
    return total / (4 * dealii::numbers::PI);
  }


  TangentField
  RingGrid::project_vectors(const Values &values)
  {
    std::vector<double> share(products.get_numbering().size());
    const auto          part = [&](const bool is_curl) {
      products.analyze_divergence(field_of(values, 1), is_curl, 1, share.data());
      return flow_with_vorticity(joined(share.data()), 1);
    };
    return {part(true), part(false)};
  }


  TangentField
  RingGrid::divergence_of_tensors(Values values)
  {
    std::vector<double> share(products.get_numbering().size());
    products.analyze_advection(field_of(values, 2), -2, share.data());
    const Coefficients flow = joined(share.data());

    // Turning the first row by a quarter turns the divergence alike.
    std::transform(values.begin(), values.end(), values.begin(), turned);
    products.analyze_advection(field_of(values, 2), -2, share.data());
    return {flow, joined(share.data())};
  }


} // namespace SphereFlow
