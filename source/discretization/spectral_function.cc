#include <sphereflow/discretization/spectral_function.h>

#include "discretization/sampling.h"

#include "discretization/geometry/conformal_map.h"
#include <mutex>
#include <sphereflow/exceptions.h>

namespace SphereFlow
{
  using dealii::Point;
  using dealii::SymmetricTensor;
  using dealii::Tensor;
  using Harmonics::Quantity;

  namespace
  {
    /** One thread may set a function's time while others evaluate the function. */
    std::mutex evaluators_mutex;


    template <typename Pointer>
    Pointer
    guarded_copy(const Pointer &pointer)
    {
      const std::lock_guard lock(evaluators_mutex);
      return pointer;
    }


    template <typename Value>
    void
    pick_component(const std::vector<Value> &all,
                   const unsigned int        n_components,
                   const unsigned int        component,
                   std::vector<Value>       &result)
    {
      const std::size_t n_points = all.size() / n_components;
      for (std::size_t p = 0; p < n_points; ++p)
        result.at(p) = all.at(p * n_components + component);
    }


    template <typename Value, typename Row>
    void
    split_by_point(const std::vector<Value> &all,
                   const unsigned int        n_components,
                   std::vector<Row>         &rows)
    {
      const std::size_t n_points = all.size() / n_components;
      for (std::size_t p = 0; p < n_points; ++p)
        {
          if (rows.at(p).size() != n_components)
            rows[p] = Row(n_components);
          for (unsigned int c = 0; c < n_components; ++c)
            rows[p][c] = all[p * n_components + c];
        }
    }
  } // namespace


  struct SpectralFunction::Evaluators
  {
    explicit Evaluators(std::vector<Harmonics::Expansion> fields,
                        const Quantity                    quantity = Quantity::value)
      : values(std::move(fields), quantity)
    {}

    Evaluators(std::vector<Harmonics::Expansion> fields,
               Geometry                          geometry,
               const double                      radius)
      : values(std::move(fields))
      , geometry(std::move(geometry))
      , radius(radius)
    {}

    std::vector<double>
    values_at(const std::vector<Point<3>> &points) const
    {
      // The sphere is spared the copy of the points.
      return geometry.is_sphere() ?
               values.evaluate(list_of(points)) :
               values.evaluate(list_of(geometry.directions(points, radius)));
    }

    /**
     * Return the gradients in space at @p points near the surface, in the order of
     * gradients().
     */
    std::vector<Tensor<1, 3>>
    gradients_at(const std::vector<Point<3>> &points)
    {
      const ConformalMap *map = geometry.get_map();
      if (map == nullptr)
        return gradients(points);

      std::vector<Point<3>>     feet;
      std::vector<Tensor<2, 3>> factors;
      for (const Point<3> &point : points)
        {
          const auto [foot, normal, height] = geometry.foot(point / radius);
          feet.push_back(foot);
          factors.push_back(map->foot_derivative(foot, height) / radius);
        }
      const std::vector<Point<3>>     directions = map->preimages(feet);
      const std::vector<Tensor<2, 3>> tangents   = map->derivatives(directions);
      std::vector<Tensor<1, 3>>       result     = gradients(directions);
      for (std::size_t i = 0; i < result.size(); ++i)
        {
          const std::size_t p = i / values.n_components();
          result[i] =
            factors[p] * (tangents[p] * result[i]) * (2 / tangents[p].norm_square());
        }
      return result;
    }

    /**
     * Return the evaluators of `x cross Grad` of each field. They are three times as
     * large as those of the fields, so they are made on demand.
     */
    Evaluators &
    derivatives()
    {
      std::call_once(derivatives_made, [&] {
        turned = std::make_unique<Evaluators>(values.get_components(),
                                              Quantity::rotation_derivatives);
      });
      return *turned;
    }

    /** Return the gradients on the sphere, point after point and field after field. */
    std::vector<Tensor<1, 3>>
    gradients(const std::vector<Point<3>> &points)
    {
      const std::size_t         n_fields = values.n_components();
      const std::vector<double> all      = derivatives().values.evaluate(list_of(points));
      std::vector<Tensor<1, 3>> result(points.size() * n_fields);
      for (std::size_t i = 0; i < result.size(); ++i)
        {
          const Point<3>    &x = points[i / n_fields];
          const Tensor<1, 3> x_cross_gradient(
            {all[3 * i], all[3 * i + 1], all[3 * i + 2]});
          result[i] = dealii::cross_product_3d(x_cross_gradient, x) / x.square();
        }
      return result;
    }

    const Harmonics::PointEvaluator values;
    const Geometry                  geometry;
    const double                    radius = 1;

  private:
    std::unique_ptr<Evaluators> turned;
    std::once_flag              derivatives_made;
  };


  SpectralFunction::SpectralFunction(std::shared_ptr<Evaluators> evaluators)
    : dealii::Function<3>(evaluators->values.n_components())
    , evaluators(std::move(evaluators))
  {}


  SpectralFunction
  SpectralFunction::velocity(const Coefficients &flow)
  {
    return SpectralFunction(std::make_shared<Evaluators>(
      one_field(stream_function_of(flow, 1)), Quantity::rotation_derivatives));
  }


  SpectralFunction
  SpectralFunction::velocity(const TangentField &field,
                             const Geometry     &geometry,
                             const double        radius)
  {
    if (geometry.is_sphere() && !field.has_gradient_part())
      return velocity(field.flow);
    return SpectralFunction(std::make_shared<Evaluators>(
      cartesian_components(field, geometry), geometry, radius));
  }


  SpectralFunction
  SpectralFunction::scalar(const Coefficients &field, const double mean)
  {
    return SpectralFunction(std::make_shared<Evaluators>(one_field(field, mean)));
  }


  SpectralFunction
  SpectralFunction::scalar(const Coefficients &field,
                           const Geometry     &geometry,
                           const double        radius)
  {
    return SpectralFunction(std::make_shared<Evaluators>(
      one_field(field, geometry.offset(field)), geometry, radius));
  }


  SpectralFunction
  SpectralFunction::vector_field(const Coefficients &flow,
                                 const Coefficients &potential,
                                 const double        radius)
  {
    return velocity(TangentField{flow, flow_with_stream_function(potential, radius)});
  }


  SpectralFunction
  SpectralFunction::joined(const SpectralFunction &first, const SpectralFunction &second)
  {
    const std::vector<Harmonics::Expansion> &a =
      first.evaluators->values.get_components();
    const std::vector<Harmonics::Expansion> &b =
      second.evaluators->values.get_components();
    const Harmonics::Expansion zero(std::max(a[0].degree(), b[0].degree()));

    std::vector<Harmonics::Expansion> components;
    for (const auto *fields : {&a, &b})
      for (const Harmonics::Expansion &field : *fields)
        components.push_back(Harmonics::linear_combination(1, field, 0, zero));
    return SpectralFunction(std::make_shared<Evaluators>(
      std::move(components), first.evaluators->geometry, first.evaluators->radius));
  }


  void
  SpectralFunction::assign(const SpectralFunction &other)
  {
    std::shared_ptr<Evaluators> replacement = guarded_copy(other.evaluators);
    const std::lock_guard       lock(evaluators_mutex);
    evaluators.swap(replacement);
  }


  std::vector<double>
  SpectralFunction::values_at(const std::vector<Point<3>> &points) const
  {
    return guarded_copy(evaluators)->values_at(points);
  }


  std::vector<Tensor<1, 3>>
  SpectralFunction::gradients_at(const std::vector<Point<3>> &points) const
  {
    return guarded_copy(evaluators)->gradients_at(points);
  }


  std::vector<SymmetricTensor<2, 3>>
  SpectralFunction::hessians_at(const std::vector<Point<3>> &points) const
  {
    const std::shared_ptr<Evaluators> current = guarded_copy(evaluators);
    if (!current->geometry.is_sphere())
      throw ExcBadInput("Hessians and Laplacians are known only on the sphere, and not "
                        "with a 'Geometry/Level set'. Use the gradients.");
    const std::vector<Tensor<1, 3>> first  = current->gradients(points);
    const std::vector<Tensor<1, 3>> second = current->derivatives().gradients(points);

    // The Hessian is the derivative of `Grad f = (w cross x) / |x|^2`, where
    // `w = x cross Grad f`. The term with the derivative of the factor x is
    // antisymmetric, and so is left out.
    std::vector<SymmetricTensor<2, 3>> hessians(first.size());
    for (std::size_t i = 0; i < hessians.size(); ++i)
      {
        const Point<3> &x = points[i / n_components];
        Tensor<2, 3>    rows;
        for (unsigned int d = 0; d < 3; ++d)
          {
            const Tensor<1, 3> change_of_w(
              {second[3 * i][d], second[3 * i + 1][d], second[3 * i + 2][d]});
            rows[d] = dealii::cross_product_3d(change_of_w, x) - 2 * x[d] * first[i];
          }
        hessians[i] = dealii::symmetrize(rows) / x.square();
      }
    return hessians;
  }


  std::vector<double>
  SpectralFunction::laplacians_at(const std::vector<Point<3>> &points) const
  {
    std::vector<double> laplacians;
    for (const SymmetricTensor<2, 3> &hessian : hessians_at(points))
      laplacians.push_back(dealii::trace(hessian));
    return laplacians;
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


  SymmetricTensor<2, 3>
  SpectralFunction::hessian(const Point<3> &point, const unsigned int component) const
  {
    return hessians_at({point}).at(component);
  }


  void
  SpectralFunction::vector_hessian(const Point<3>                     &point,
                                   std::vector<SymmetricTensor<2, 3>> &hessians) const
  {
    hessians = hessians_at({point});
  }


  void
  SpectralFunction::hessian_list(const std::vector<Point<3>>        &points,
                                 std::vector<SymmetricTensor<2, 3>> &hessians,
                                 const unsigned int                  component) const
  {
    pick_component(hessians_at(points), n_components, component, hessians);
  }


  void
  SpectralFunction::vector_hessian_list(
    const std::vector<Point<3>>                     &points,
    std::vector<std::vector<SymmetricTensor<2, 3>>> &hessians) const
  {
    split_by_point(hessians_at(points), n_components, hessians);
  }


  double
  SpectralFunction::laplacian(const Point<3> &point, const unsigned int component) const
  {
    return laplacians_at({point}).at(component);
  }


  void
  SpectralFunction::vector_laplacian(const Point<3>         &point,
                                     dealii::Vector<double> &values) const
  {
    const std::vector<double> all = laplacians_at({point});
    values                        = dealii::Vector<double>(all.begin(), all.end());
  }


  void
  SpectralFunction::laplacian_list(const std::vector<Point<3>> &points,
                                   std::vector<double>         &values,
                                   const unsigned int           component) const
  {
    pick_component(laplacians_at(points), n_components, component, values);
  }


  void
  SpectralFunction::vector_laplacian_list(
    const std::vector<Point<3>>         &points,
    std::vector<dealii::Vector<double>> &values) const
  {
    split_by_point(laplacians_at(points), n_components, values);
  }
} // namespace SphereFlow
