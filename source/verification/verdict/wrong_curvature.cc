#include "verification/verdict/wrong_curvature.h"

#include "discretization/geometry/conformal_map.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using Shape = dealii::Tensor<2, 2>;

    Shape
    times_identity(const double factor)
    {
      return Shape({{factor, 0}, {0, factor}});
    }


    /**
     * A Substitute stands in the place of K, and is a function of the shape operator W.
     */
    struct Substitute
    {
      const char *formula;
      const char *meaning;
      Shape (*value)(const Shape &W);
    };

    const std::array<Substitute, 7> substitutes = {
      {{"H^2 ",
        "the mean curvature H",
        [](const Shape &W) {
          return times_identity(std::pow(dealii::trace(W) / 2, 2));
        }},
       {"H ",
        "the mean curvature H",
        [](const Shape &W) {
          return times_identity(dealii::trace(W) / 2);
        }},
       {"tr(W) ",
        "twice the mean curvature, tr(W),",
        [](const Shape &W) {
          return times_identity(dealii::trace(W));
        }},
       {"|W|^2 / 2 ",
        "the shape operator W",
        [](const Shape &W) {
          return times_identity(W.norm_square() / 2);
        }},
       {"W ",
        "the shape operator W",
        [](const Shape &W) {
          return W;
        }},
       {"W^2 ",
        "the shape operator W",
        [](const Shape &W) {
          return W * W;
        }},
       {"", "the unit sphere's curvature 1", [](const Shape &) {
          return times_identity(1);
        }}}};


    /** This term is `factor nu (substitute - K) u`. It serves one rank. */
    class CurvatureTerm : public Term
    {
    public:
      explicit CurvatureTerm(const WrongCurvature &mistake)
        : mistake(mistake)
      {}

      Coefficients
      value(const Model        &model,
            Transforms         &transforms,
            const Coefficients &flow) const override
      {
        return apply(model, transforms.degree(), {flow, model.gradient_part});
      }

      Coefficients
      jacobian(const Model &model,
               Transforms  &transforms,
               const Coefficients & /*flow*/,
               const Coefficients &v) const override
      {
        return apply(model, transforms.degree(), {v});
      }

      std::optional<double>
      gradient_damping_rate(const Model & /*model*/, unsigned int /*l*/) const override
      {
        return 0;
      }

    private:
      Coefficients
      apply(const Model &model, const unsigned int degree, const TangentField &u) const
      {
        if (!mapped || mapped->products.get_numbering().degree != degree)
          tabulate(model, degree);
        RingGrid::Values values = mapped->grid.vectors(u);
        for (std::size_t p = 0; p < values.size(); ++p)
          {
            const dealii::Tensor<1, 2> force =
              mistake.factor * model.viscosity * excess[p] *
              dealii::Point<2>(values[p].real(), values[p].imag());
            values[p] = {force[0], force[1]};
          }
        return mapped->grid.project_vectors(values).flow;
      }

      void
      tabulate(const Model &model, const unsigned int degree) const
      {
        const ConformalMap &map = *model.geometry.get_map();
        mapped.emplace(map.embedding, degree);
        const Geometry::Points points = model.geometry.images(mapped->grid.points);
        excess.clear();
        for (std::size_t p = 0; p < points.size(); ++p)
          {
            const MappedGrid::Chart                  &chart = mapped->charts[p];
            const std::array<dealii::Tensor<1, 3>, 2> axes  = {
               {chart.east / chart.east.norm(), chart.north / chart.north.norm()}};
            const dealii::Tensor<2, 3> in_space =
              map.shape_operator(points[p]) / model.radius;
            Shape W;
            for (unsigned int i = 0; i < 2; ++i)
              for (unsigned int j = 0; j < 2; ++j)
                W[i][j] = axes[i] * in_space * axes[j];
            excess.push_back(substitutes[mistake.kind].value(W) -
                             times_identity(dealii::determinant(W)));
          }
      }

      const WrongCurvature              mistake;
      mutable std::optional<MappedGrid> mapped;

      /** The excess is the substitute less K, in the directions east and north. */
      mutable std::vector<Shape> excess;
    };
  } // namespace


  unsigned int
  WrongCurvature::n_kinds()
  {
    return substitutes.size();
  }


  std::string
  WrongCurvature::description() const
  {
    const std::string multiple =
      std::string(factor < 0 ? "-" : "") + (std::abs(factor) == 2 ? "2 " : "");
    return multiple + substitutes[kind].formula + "u in the place of " + multiple +
           "K u, with " + substitutes[kind].meaning + " and the Gauss curvature K";
  }


  std::shared_ptr<const Term>
  WrongCurvature::make_term() const
  {
    return std::make_shared<CurvatureTerm>(*this);
  }
} // namespace SphereFlow::Verification
