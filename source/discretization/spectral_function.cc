#include <sphereflow/discretization/spectral_function.h>

#include "discretization/sampling.h"

#include <mutex>
#include <optional>

namespace SphereFlow
{
  using dealii::Point;
  using dealii::Tensor;

  namespace
  {
    /** The three components of `x cross Grad` of each field. */
    std::vector<Harmonics::Expansion>
    rotation_derivatives(const std::vector<Harmonics::Expansion> &fields)
    {
      std::vector<Harmonics::Expansion> derivatives;
      for (const Harmonics::Expansion &field : fields)
        for (unsigned int axis = 0; axis < 3; ++axis)
          derivatives.push_back(Harmonics::rotation_derivative(field, axis));
      return derivatives;
    }


    template <typename Value>
    void
    pick_component(const std::vector<Value> &all,
                   const unsigned int        n_components,
                   const unsigned int        component,
                   std::vector<Value>       &result)
    {
      for (std::size_t p = 0; p < all.size() / n_components; ++p)
        result.at(p) = all.at(p * n_components + component);
    }


    template <typename Value, typename Row>
    void
    split_by_point(const std::vector<Value> &all,
                   const unsigned int        n_components,
                   std::vector<Row>         &rows)
    {
      for (std::size_t p = 0; p < all.size() / n_components; ++p)
        {
          if (rows.at(p).size() != n_components)
            rows[p] = Row(n_components);
          std::copy_n(&all[p * n_components], n_components, rows[p].begin());
        }
    }
  } // namespace


  struct SpectralFunction::Evaluators
  {
    explicit Evaluators(std::vector<Harmonics::Expansion> components)
      : values(std::move(components))
    {}

    const Harmonics::PointEvaluator values;
    /** Three times as large, so made when a gradient is first asked for. */
    std::optional<Harmonics::PointEvaluator> derivatives;
    std::once_flag                           derivatives_made;
  };


  SpectralFunction::SpectralFunction(std::shared_ptr<Evaluators> evaluators)
    : dealii::Function<3>(evaluators->values.get_fields().size())
    , evaluators(std::move(evaluators))
  {}


  SpectralFunction
  SpectralFunction::velocity(const Coefficients &flow)
  {
    return SpectralFunction(std::make_shared<Evaluators>(
      rotation_derivatives({to_expansion(stream_function_of(flow, 1))})));
  }


  SpectralFunction
  SpectralFunction::scalar(const Coefficients &field, const double mean)
  {
    return SpectralFunction(
      std::make_shared<Evaluators>(std::vector{to_expansion(field, mean)}));
  }


  void
  SpectralFunction::assign(const SpectralFunction &other)
  {
    std::atomic_store(&evaluators, other.evaluators);
  }


  std::vector<double>
  SpectralFunction::values_at(const std::vector<Point<3>> &points) const
  {
    return std::atomic_load(&evaluators)->values.evaluate(directions_of(points));
  }


  std::vector<Tensor<1, 3>>
  SpectralFunction::gradients_at(const std::vector<Point<3>> &points) const
  {
    const std::shared_ptr<Evaluators> current = std::atomic_load(&evaluators);
    std::call_once(current->derivatives_made, [&] {
      current->derivatives.emplace(rotation_derivatives(current->values.get_fields()));
    });
    const std::vector<double> turned =
      current->derivatives->evaluate(directions_of(points));

    std::vector<Tensor<1, 3>> gradients(points.size() * n_components);
    for (std::size_t i = 0; i < gradients.size(); ++i)
      {
        const Point<3>    &x = points[i / n_components];
        const Tensor<1, 3> x_cross_gradient(
          {turned[3 * i], turned[3 * i + 1], turned[3 * i + 2]});
        gradients[i] = dealii::cross_product_3d(x_cross_gradient, x) / x.square();
      }
    return gradients;
  }


  double
  SpectralFunction::value(const Point<3> &point, const unsigned int component) const
  {
    return values_at({point}).at(component);
  }


  void
  SpectralFunction::vector_value(const Point<3>         &point,
                                 dealii::Vector<double> &values) const
  {
    const std::vector<double> all = values_at({point});
    values                        = dealii::Vector<double>(all.begin(), all.end());
  }


  void
  SpectralFunction::value_list(const std::vector<Point<3>> &points,
                               std::vector<double>         &values,
                               const unsigned int           component) const
  {
    pick_component(values_at(points), n_components, component, values);
  }


  void
  SpectralFunction::vector_value_list(const std::vector<Point<3>>         &points,
                                      std::vector<dealii::Vector<double>> &values) const
  {
    split_by_point(values_at(points), n_components, values);
  }


  Tensor<1, 3>
  SpectralFunction::gradient(const Point<3> &point, const unsigned int component) const
  {
    return gradients_at({point}).at(component);
  }


  void
  SpectralFunction::vector_gradient(const Point<3>            &point,
                                    std::vector<Tensor<1, 3>> &gradients) const
  {
    gradients = gradients_at({point});
  }


  void
  SpectralFunction::gradient_list(const std::vector<Point<3>> &points,
                                  std::vector<Tensor<1, 3>>   &gradients,
                                  const unsigned int           component) const
  {
    pick_component(gradients_at(points), n_components, component, gradients);
  }


  void
  SpectralFunction::vector_gradient_list(
    const std::vector<Point<3>>            &points,
    std::vector<std::vector<Tensor<1, 3>>> &gradients) const
  {
    split_by_point(gradients_at(points), n_components, gradients);
  }
} // namespace SphereFlow
