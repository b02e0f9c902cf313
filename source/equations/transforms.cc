#include <sphereflow/equations/transforms.h>

#include "discretization/distribution.h"
#include "discretization/sampling.h"
#include "harmonics/points/projection.h"
#include "harmonics/products/products.h"

namespace SphereFlow
{
  struct Transforms::Tables
  {
    std::optional<Harmonics::Products> products;
    std::optional<Harmonics::Field>    velocity;
    std::vector<dealii::Point<3>>      points;
  };


  Transforms::Transforms(const unsigned int                       degree,
                         const Communicator                      &communicator,
                         const std::optional<GaussRectangleRule> &rule)
    : dof_handler(degree)
    , communicator(communicator)
    , rule(rule ? *rule : GaussRectangleRule(degree))
    , tables(std::make_unique<Tables>())
  {}


  Transforms::~Transforms() = default;


  Harmonics::Products &
  Transforms::get_products()
  {
    if (!tables->products)
      tables->products.emplace(degree(), rule.n_latitudes, communicator);
    return *tables->products;
  }


  Coefficients
  Transforms::flux_product(const Coefficients &u,
                           const Coefficients &q,
                           const bool          is_curl)
  {
    Harmonics::Products        &products = get_products();
    const Harmonics::Numbering &share    = products.get_numbering();
    if (!tables->velocity)
      tables->velocity = products.get_transform().make_field();
    products.synthesize(take_share(u, share).data(), *tables->velocity);

    dealii::Vector<double> values = take_share(q, share);
    if (is_curl)
      products.flux_curl(*tables->velocity, values.data(), 1, values.data());
    else
      products.transport(*tables->velocity, values.data(), 1, values.data());
    return join_shares(values.data(), share, communicator);
  }


  Coefficients
  Transforms::transport(const Coefficients &u, const Coefficients &q)
  {
    return flux_product(u, q, false);
  }


  Coefficients
  Transforms::flux_curl(const Coefficients &u, const Coefficients &q)
  {
    return flux_product(u, q, true);
  }


  Coefficients
  Transforms::dot_product(const Coefficients &u, const Coefficients &v)
  {
    Harmonics::Products        &products = get_products();
    const Harmonics::Numbering &share    = products.get_numbering();
    Harmonics::Field            first    = products.get_transform().make_field(),
                     second              = products.get_transform().make_field();
    products.synthesize(take_share(u, share).data(), first);
    products.synthesize(take_share(v, share).data(), second);
    dealii::Vector<double> values(share.size());
    products.dot_product(first, second, values.data());
    return join_shares(values.data(), share, communicator);
  }


  const std::vector<dealii::Point<3>> &
  Transforms::points()
  {
    if (tables->points.empty())
      tables->points = QGaussRectangle(rule).get_points();
    return tables->points;
  }


  Transforms::Vectors
  Transforms::values(const Coefficients &flow)
  {
    const std::vector<double> components = velocity_at(flow, points());
    Vectors                   vectors(points().size());
    for (std::size_t i = 0; i < components.size(); ++i)
      vectors[i / 3][i % 3] = components[i];
    return vectors;
  }


  Coefficients
  Transforms::project(const Vectors &field)
  {
    if (field.size() != points().size())
      throw std::invalid_argument("The field does not have a vector for each point.");
    // The projection asks for the rings in the order of the points.
    auto       next   = field.begin();
    const auto sample = [&](const Harmonics::Ring & /*ring*/,
                            std::vector<double> &ring_values) {
      for (auto value = ring_values.begin(); value != ring_values.end(); value += 3)
        (next++)->unroll(value, value + 3);
    };
    return flow_with_components(
      Harmonics::project(degree(), rule.n_latitudes, rule.n_longitudes, 3, sample));
  }


  Coefficients
  Transforms::project_potential(Vectors field)
  {
    // A quarter turn makes the potential a stream function.
    for (std::size_t p = 0; p < field.size(); ++p)
      field[p] = dealii::cross_product_3d(points().at(p), field[p]);
    return stream_function_of(project(field), 1);
  }
} // namespace SphereFlow
