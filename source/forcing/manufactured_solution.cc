#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/forcing/interface.h>
#include <sphereflow/initial_velocity/interface.h>

namespace SphereFlow::Forcing
{
  namespace
  {
    using Term   = InitialVelocity::Interface::Term;
    using Points = std::vector<dealii::Point<3>>;

    /** A PointwiseField is a vector field that is computed for many points at once. */
    class PointwiseField : public dealii::Function<3>
    {
    public:
      using Vectors = std::vector<dealii::Tensor<1, 3>>;

      explicit PointwiseField(std::function<Vectors(const Points &)> compute)
        : dealii::Function<3>(3)
        , compute(std::move(compute))
      {}

      void
      vector_value_list(const Points                        &points,
                        std::vector<dealii::Vector<double>> &values) const override
      {
        const Vectors vectors = compute(points);
        for (std::size_t p = 0; p < points.size(); ++p)
          vectors[p].unroll(values[p].begin(), values[p].end());
      }

      static Vectors
      values_of(const SpectralFunction &flow, const Points &points)
      {
        const std::vector<double> values = flow.values_at(points);
        Vectors                   vectors;
        for (std::size_t i = 0; i < values.size(); i += 3)
          vectors.push_back(
            dealii::Tensor<1, 3>({values[i], values[i + 1], values[i + 2]}));
        return vectors;
      }

    private:
      std::function<Vectors(const Points &)> compute;
    };


    /**
     * This force makes the prescribed evolution of the initial velocity exact. Its
     * advection and its Coriolis term are formed at quadrature points from Cartesian
     * values and gradients. The kernels of the solver have no part in those terms, so an
     * error in the kernels cannot cancel itself.
     */
    class ManufacturedSolution : public Interface
    {
    public:
      ManufacturedSolution(const dealii::ParameterHandler & /*prm*/,
                           const Context &context)
        : terms(context.initial_velocity->prescribed_evolution())
        , force(context.degree)
      {
        if (const Model::Terms unknown = context.model.explicit_terms(); !unknown.empty())
          throw ExcBadInput("this force does not know of " + unknown.begin()->first +
                            ". Leave out one of the two.");

        unsigned int                  degree = 1;
        std::vector<SpectralFunction> shapes;
        for (const Term &term : terms)
          {
            degree = std::max(degree, term.shape.degree());
            shapes.push_back(SpectralFunction::velocity(term.shape));
          }
        force =
          force.truncated(std::clamp(degree, context.degree, context.input_degree()));
        const DoFHandler         dof_handler(std::min(context.degree, 2 * degree));
        const GaussRectangleRule rule(std::max(degree, dof_handler.get_degree()));

        for (const SpectralFunction &u : shapes)
          {
            coriolis.push_back(VectorTools::project(
              dof_handler, rule, PointwiseField([&](const Points &points) {
                PointwiseField::Vectors vectors = PointwiseField::values_of(u, points);
                for (std::size_t p = 0; p < points.size(); ++p)
                  vectors[p] =
                    2 * points[p][2] * dealii::cross_product_3d(points[p], vectors[p]);
                return vectors;
              })));
            for (const SpectralFunction &v : shapes)
              advection.push_back(VectorTools::project(
                dof_handler, rule, PointwiseField([&](const Points &points) {
                  PointwiseField::Vectors vectors = PointwiseField::values_of(u, points);
                  const auto              gradients = v.gradients_at(points);
                  for (std::size_t p = 0; p < points.size(); ++p)
                    vectors[p] =
                      dealii::Tensor<1, 3>({gradients[3 * p] * vectors[p],
                                            gradients[3 * p + 1] * vectors[p],
                                            gradients[3 * p + 2] * vectors[p]});
                  return vectors;
                })));
          }
        ManufacturedSolution::set_model(context.model);
      }

      void
      set_model(const Model &model) override
      {
        radius        = model.radius;
        has_advection = model.advection;
        linear.clear();
        for (std::size_t j = 0; j < terms.size(); ++j)
          {
            linear.push_back(
              terms[j].shape.truncated(force.degree()).scaled([&](const unsigned int l) {
                return model.damping_rate(l);
              }));
            linear.back().add(model.rotation_rate, coriolis[j]);
          }
      }

      const Coefficients &
      value(const double time) override
      {
        force = Coefficients(force.degree());
        for (std::size_t j = 0; j < terms.size(); ++j)
          {
            force.add(terms[j].derivative(time), terms[j].shape);
            force.add(terms[j].amplitude(time), linear[j]);
            for (std::size_t k = 0; has_advection && k < terms.size(); ++k)
              force.add(terms[j].amplitude(time) * terms[k].amplitude(time) / radius,
                        advection[j * terms.size() + k]);
          }
        return force;
      }

      std::function<Coefficients(double)>
      exact_solution() const override
      {
        return [this](const double time) {
          return InitialVelocity::Interface::evaluate(terms, time);
        };
      }

    private:
      std::vector<Term> terms;
      /**
       * `coriolis` has an entry for each term, and `advection` one for each pair of
       * terms. Both belong to a unit sphere that rotates at the rate 1, so they serve any
       * model.
       */
      std::vector<Coefficients> coriolis;
      std::vector<Coefficients> advection;
      std::vector<Coefficients> linear;
      double                    radius        = 1;
      bool                      has_advection = true;
      Coefficients              force;
    };

    const Registration<ManufacturedSolution> manufactured_solution(
      "manufactured solution",
      "The force that makes the initial velocity's prescribed evolution exact: that of "
      "Example 1 for `example 1`, and a steady state for the other models. The "
      "subsection `Manufactured solution` takes any formulas instead.");
  } // namespace
} // namespace SphereFlow::Forcing
