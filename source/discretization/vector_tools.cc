#include <sphereflow/discretization/norms.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "discretization/sampling.h"
#include "harmonics/points/projection.h"

namespace SphereFlow::VectorTools
{
  using dealii::Point;
  using dealii::Tensor;

  namespace
  {
    void
    require_components(const dealii::Function<3> &function,
                       const bool                 scalar_allowed,
                       const bool                 vector_allowed)
    {
      if (!(scalar_allowed && function.n_components == 1) &&
          !(vector_allowed && function.n_components == 3))
        throw std::invalid_argument("A function with " +
                                    std::to_string(function.n_components) +
                                    " components does not fit here: a scalar has one, "
                                    "and a vector three Cartesian ones.");
    }


    /**
     * Return the expansions of the components of @p function or, if @p turned is set, of
     * those of `x cross function`.
     */
    std::vector<Harmonics::Expansion>
    project_components(const unsigned int         degree,
                       const GaussRectangleRule  &rule,
                       const dealii::Function<3> &function,
                       const double               radius,
                       const bool                 turned)
    {
      if (rule.n_latitudes <= degree || rule.n_longitudes <= 2 * degree)
        throw std::invalid_argument("The quadrature rule is too coarse for the degree.");

      const RingPoints ring_points(rule.n_longitudes);
      const auto sample = [&](const Harmonics::Ring &ring, std::vector<double> &values) {
        const std::vector<Point<3>> points = ring_points(ring, radius);
        values                             = values_at(function, points);
        for (std::size_t q = 0; turned && q < points.size(); ++q)
          {
            double *vector = &values[3 * q];
            dealii::cross_product_3d(points[q] / radius,
                                     Tensor<1, 3>({vector[0], vector[1], vector[2]}))
              .unroll(vector, vector + 3);
          }
      };
      return Harmonics::project(
        degree, rule.n_latitudes, rule.n_longitudes, function.n_components, sample);
    }


    /**
     * Return @p flow, or zero if the flow is no more than the rounding error of
     * @p components. A pure gradient thus gives a flow of exactly zero.
     */
    Coefficients
    without_noise(const Coefficients                      &flow,
                  const std::vector<Harmonics::Expansion> &components)
    {
      double square = 0;
      for (const Harmonics::Expansion &component : components)
        for (unsigned int m = 0; m <= component.degree(); ++m)
          for (unsigned int l = m; l <= component.degree(); ++l)
            square += std::norm(component(l, m));
      const bool is_noise =
        std::isfinite(square) &&
        l2_norm(flow) <= 1e-15 * (flow.degree() + 4) * std::sqrt(square);
      return is_noise ? Coefficients(flow.degree()) : flow;
    }


    std::vector<double>
    squared_value_differences(const SpectralFunction      &ours,
                              const dealii::Function<3>   &theirs,
                              const std::vector<Point<3>> &points)
    {
      const std::vector<double> a = ours.values_at(points);
      const std::vector<double> b = values_at(theirs, points);
      std::vector<double>       squares(points.size());
      for (std::size_t i = 0; i < a.size(); ++i)
        squares[i / ours.n_components] += std::pow(a[i] - b[i], 2);
      return squares;
    }


    std::vector<double>
    squared_gradient_differences(const SpectralFunction      &ours,
                                 const dealii::Function<3>   &theirs,
                                 const std::vector<Point<3>> &points)
    {
      const std::vector<Tensor<1, 3>>        a = ours.gradients_at(points);
      std::vector<std::vector<Tensor<1, 3>>> b(
        points.size(), std::vector<Tensor<1, 3>>(ours.n_components));
      theirs.vector_gradient_list(points, b);
      std::vector<double> squares(points.size());
      for (std::size_t p = 0; p < points.size(); ++p)
        for (unsigned int c = 0; c < ours.n_components; ++c)
          squares[p] +=
            dealii::cross_product_3d(points[p], a[p * ours.n_components + c] - b[p][c])
              .norm_square() /
            points[p].square();
      return squares;
    }
  } // namespace


  Coefficients
  project(const DoFHandler          &dof_handler,
          const GaussRectangleRule  &rule,
          const dealii::Function<3> &function,
          const double               radius)
  {
    require_components(function, true, true);
    const auto components =
      project_components(dof_handler.get_degree(), rule, function, radius, false);
    return components.size() == 1 ?
             to_coefficients(components[0]) :
             without_noise(flow_with_components(components), components);
  }


  Coefficients
  project_potential(const DoFHandler          &dof_handler,
                    const GaussRectangleRule  &rule,
                    const dealii::Function<3> &function,
                    const double               radius)
  {
    require_components(function, false, true);
    // A quarter turn makes the potential a stream function.
    return stream_function_of(flow_with_components(project_components(
                                dof_handler.get_degree(), rule, function, radius, true)),
                              radius);
  }


  double
  compute_mean_value(const GaussRectangleRule  &rule,
                     const dealii::Function<3> &function,
                     const double               radius)
  {
    require_components(function, true, false);
    return project_components(0, rule, function, radius, false)[0](0, 0).real() /
           std::sqrt(4 * dealii::numbers::PI);
  }


  double
  integrate_difference(const Coefficients                 &coefficients,
                       const dealii::Function<3>          &function,
                       const dealii::Quadrature<3>        &quadrature,
                       const dealii::VectorTools::NormType norm)
  {
    using NormType = dealii::VectorTools::NormType;
    require_components(function, true, true);
    const SpectralFunction ours   = function.n_components == 1 ?
                                      SpectralFunction::scalar(coefficients) :
                                      SpectralFunction::velocity(coefficients);
    const auto             values = [&] {
      return squared_value_differences(ours, function, quadrature.get_points());
    };
    const auto gradients = [&] {
      return squared_gradient_differences(ours, function, quadrature.get_points());
    };
    const auto integrate = [&](const std::vector<double> &squares,
                               const double               exponent = 1) {
      double sum = 0;
      for (unsigned int q = 0; q < quadrature.size(); ++q)
        sum += quadrature.weight(q) * std::pow(squares[q], exponent);
      return sum;
    };

    switch (norm)
      {
        case NormType::L1_norm:
          return integrate(values(), 0.5);
        case NormType::L2_norm:
          return std::sqrt(integrate(values()));
        case NormType::Linfty_norm:
          {
            const std::vector<double> squares = values();
            return std::sqrt(*std::max_element(squares.begin(), squares.end()));
          }
        case NormType::H1_seminorm:
          return std::sqrt(integrate(gradients()));
        case NormType::H1_norm:
          return std::sqrt(integrate(values()) + integrate(gradients()));
        default:
          throw std::invalid_argument(
            "The norms on offer are L1, L2, Linfty, H1 and the H1 seminorm.");
      }
  }
} // namespace SphereFlow::VectorTools
