#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    /**
     * Return `change(x, u, p)` for each quadrature point p, where x is the place of the
     * point on the model's sphere and u is the velocity of @p flow there, with the
     * model's gradient part.
     */
    template <typename Change>
    Transforms::Vectors
    at_points(const Model        &model,
              Transforms         &transforms,
              const Coefficients &flow,
              const Change       &change)
    {
      const std::vector<dealii::Point<3>> &points  = transforms.points();
      Transforms::Vectors                  vectors = transforms.values(flow);
      if (model.divergence)
        {
          const Transforms::Vectors turned = transforms.values(model.gradient_part);
          for (std::size_t p = 0; p < points.size(); ++p)
            vectors[p] += dealii::cross_product_3d(turned[p], points[p]);
        }
      for (std::size_t p = 0; p < points.size(); ++p)
        vectors[p] = change(model.radius * points[p], vectors[p], p);
      return vectors;
    }


    Transforms::Vectors
    accelerations(const Pointwise    &term,
                  const Model        &model,
                  Transforms         &transforms,
                  const Coefficients &flow)
    {
      return at_points(
        model, transforms, flow, [&](const auto &x, const auto &u, std::size_t) {
          return term.acceleration(model, x, u);
        });
    }
  } // namespace


  Registry &
  Interface::registry()
  {
    static Registry models;
    return models;
  }


  Coefficients
  Pointwise::value(const Model        &model,
                   Transforms         &transforms,
                   const Coefficients &flow) const
  {
    return transforms.project(accelerations(*this, model, transforms, flow));
  }


  Coefficients
  Pointwise::potential(const Model        &model,
                       Transforms         &transforms,
                       const Coefficients &flow) const
  {
    return transforms.project_potential(accelerations(*this, model, transforms, flow))
      .scaled([&](unsigned int) { return model.radius; });
  }


  Coefficients
  Pointwise::jacobian(const Model        &model,
                      Transforms         &transforms,
                      const Coefficients &flow,
                      const Coefficients &v) const
  {
    const Transforms::Vectors changes = transforms.values(v);
    return transforms.project(at_points(
      model, transforms, flow, [&](const Point &x, const Vector &u, const std::size_t p) {
        return derivative(model, x, u) * changes[p];
      }));
  }


  Coefficients
  Pointwise::jacobian_adjoint(const Model        &model,
                              Transforms         &transforms,
                              const Coefficients &flow,
                              const Coefficients &w) const
  {
    const Transforms::Vectors changes = transforms.values(w);
    return transforms.project(at_points(
      model, transforms, flow, [&](const Point &x, const Vector &u, const std::size_t p) {
        return changes[p] * derivative(model, x, u);
      }));
  }
} // namespace SphereFlow::Terms
