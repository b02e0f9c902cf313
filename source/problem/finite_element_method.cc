
#include <deal.II/base/quadrature_lib.h>

#include "discretization/sampling.h"
#include "finite_element/vorticity_equation.h"
#include "harmonics/points/projection.h"
#include "problem/method.h"


#include <numeric>

namespace SphereFlow
{
  namespace
  {
    using FiniteElement::Space;


    class FiniteElementMethod : public Method
    {
    public:
      explicit FiniteElementMethod(const Problem &problem)
        : problem(problem)
        , radius(problem.context.model.radius)
        , space(problem.finite_element->polynomial_degree,
                problem.finite_element->n_refinements)
        , equation(space, problem.context.model, problem.force->if_any())
      {}

      std::string
      description() const override
      {
        return "Finite elements of degree " + std::to_string(space.degree) + " on " +
               std::to_string(n_cells()) +
               " cells: " + std::to_string(space.nodes.size()) + " unknowns";
      }

      TimeStepping::System &
      get_system() override
      {
        return equation;
      }

      NavierStokes &
      get_spectral_equations() override
      {
        if (!spectral)
          spectral.emplace(problem.context.model,
                           problem.context.degree,
                           problem.force->if_any());
        return *spectral;
      }

      Vector
      initial_state(const Coefficients &flow) override
      {
        return equation.interpolate(flow);
      }

      Vector
      flow_of(const Vector &state) const override
      {
        return state;
      }

      Coefficients
      to_coefficients(const Vector &flow) const override
      {
        const unsigned int degree = problem.context.degree;
        Space::Samples     psi =
          space.sample(equation.stream_function(flow), rule_for(degree));
        for (std::size_t p = 0; p < psi.values.size(); ++p)
          psi.values[p] *= psi.weights[p] * radius * radius;
        return flow_with_stream_function(
          SphereFlow::to_coefficients(
            Harmonics::project(degree, directions_of(psi.points), psi.values)),
          radius);
      }

      double
      distance(const Vector &flow, const Coefficients &other) const override
      {
        const Space::Samples psi =
          space.sample(equation.stream_function(flow), rule_for(other.degree()));
        const std::vector<double> theirs = velocity_at(other, psi.points);
        double                    square = 0;
        for (std::size_t i = 0; i < theirs.size(); ++i)
          square +=
            psi.weights[i / 3] * std::pow(velocity(psi, i / 3)[i % 3] - theirs[i], 2);
        return std::sqrt(square);
      }

      Postprocess::Budget
      budget(const double time, const Vector &flow) override
      {
        const Vector psi   = equation.stream_function(flow);
        const auto   rates = [&](const Vector &term, const double sign) {
          return Rates{-sign * radius * radius * integrate(psi, term),
                       sign * integrate(flow, term)};
        };
        return {rates(equation.source(time), 1), rates(equation.damping(flow), -1)};
      }

      void
      describe(const Vector &state, Postprocess::Snapshot &snapshot) override
      {
        snapshot.force     = problem.force->value(snapshot.time);
        snapshot.flow      = to_coefficients(state);
        snapshot.energy    = std::pow(equation.norm(state), 2) / 2;
        snapshot.enstrophy = integrate(state, state) / 2;
      }

      double
      nonlinear_seconds() const override
      {
        return equation.nonlinear_seconds;
      }

      SharedSurface
      surface(const double time, const Vector &state) override
      {
        // Each cell has its own copy of its points, since the velocity jumps between
        // cells. The velocity is no polynomial, and the mapping has a degree more than
        // the element, so it takes that degree to show the solution's true error.
        Surface surface;
        surface.element_order = space.degree + 1;
        const dealii::QIterated<1> rule(dealii::QTrapezoid<1>(), surface.element_order);
        const Vector               stream_function = equation.stream_function(state);
        const Vector               head            = equation.head(state);
        const Space::Samples       psi             = space.sample(stream_function, rule);

        const Space::Samples accurate =
          space.sample(stream_function, dealii::QGauss<1>(space.degree + 1));
        const std::vector<double> own_pressure = pressure(
          time, accurate, space.sample(head, dealii::QGauss<1>(space.degree + 1)));
        const double mean = std::inner_product(own_pressure.begin(),
                                               own_pressure.end(),
                                               accurate.weights.begin(),
                                               0.) /
                            space.masses.l1_norm();

        surface.fields = {{"velocity", 3, {}},
                          {"vorticity", 1, space.sample(state, rule).values},
                          {"stream_function", 1, {}},
                          {"pressure", 1, pressure(time, psi, space.sample(head, rule))}};
        surface.patches.resize(n_cells());
        for (unsigned int p = 0; p < psi.points.size(); ++p)
          {
            const dealii::Tensor<1, 3> u = velocity(psi, p);
            surface.points.push_back(radius * psi.points[p]);
            surface.patches[p / (psi.points.size() / n_cells())].push_back(p);
            surface.fields[0].values.insert(surface.fields[0].values.end(),
                                            {u[0], u[1], u[2]});
            surface.fields[2].values.push_back(radius * radius * psi.values[p]);
            surface.fields[3].values[p] -= mean;
          }
        return std::make_shared<Surface>(std::move(surface));
      }

    private:
      /**
       * Return the pressure, up to a constant, at the points where the stream function
       * @p psi and the @p head are sampled.
       */
      std::vector<double>
      pressure(const double          time,
               const Space::Samples &psi,
               const Space::Samples &head) const
      {
        const Model        &model = problem.context.model;
        std::vector<double> values =
          scalar_at(problem.force->potential(time), psi.points);
        for (std::size_t p = 0; p < values.size(); ++p)
          values[p] =
            model.density * (values[p] + head.values[p] -
                             (model.advection ? velocity(psi, p).norm_square() / 2 : 0));
        return values;
      }

      std::size_t
      n_cells() const
      {
        return std::size_t{6} << (2 * problem.finite_element->n_refinements);
      }

      /**
       * Return a rule for the products of finite element functions with harmonics up to
       * @p degree.
       */
      dealii::QGauss<1>
      rule_for(const unsigned int degree) const
      {
        return dealii::QGauss<1>(
          space.degree + 3 +
          static_cast<unsigned int>(1.6 * degree / std::sqrt(n_cells())));
      }

      dealii::Tensor<1, 3>
      velocity(const Space::Samples &psi, const std::size_t p) const
      {
        return radius * dealii::cross_product_3d(psi.points[p], psi.gradients[p]);
      }

      double
      integrate(const Vector &a, Vector b) const
      {
        b.scale(space.masses);
        return a * b;
      }

      const Problem                   &problem;
      const double                     radius;
      const Space                      space;
      FiniteElement::VorticityEquation equation;
      /**
       * These equations derive the pressure and the advection of the projected flow. They
       * are made when they are first needed.
       */
      std::optional<NavierStokes> spectral;
    };
  } // namespace


  std::unique_ptr<Method>
  make_finite_element_method(const Problem &problem)
  {
    return std::make_unique<FiniteElementMethod>(problem);
  }
} // namespace SphereFlow
