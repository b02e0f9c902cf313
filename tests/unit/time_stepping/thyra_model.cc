#include <sphereflow/time_stepping/thyra_model.h>

#include <Thyra_ModelEvaluator.hpp>
#include <Thyra_NonlinearSolver_NOX.hpp>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(ThyraModel, LetsAUsersNoxFindTheStateThatARunSettlesOn)
    {
      Model model;
      model.viscosity = 0.5;
      ConstantForce force(random_field(5));
      NavierStokes  equations(model, 12, &force);
      const auto    thyra_model =
        TimeStepping::make_thyra_model(equations, 0, Vector(equations.size()));

      const auto parameters = Teuchos::parameterList();
      parameters->sublist("Printing").set("Output Information", 0);
      parameters->sublist("Direction")
        .sublist("Newton")
        .sublist("Linear Solver")
        .set("Tolerance", 1e-8);
      Thyra::NOXNonlinearSolver newton;
      newton.setParameterList(parameters);
      newton.setModel(thyra_model);
      const auto x = thyra_model->getNominalValues().get_x()->clone_v();
      ASSERT_EQ(newton.solve(x.get()).solveStatus, Thyra::SOLVE_STATUS_CONVERGED);

      const Coefficients settled =
        integrate(equations,
                  Coefficients(),
                  60,
                  TimeStepping::Scheme::exponential_runge_kutta,
                  1e-11)
          .flow;
      EXPECT_LT(relative_distance(equations.to_coefficients(TimeStepping::from_thyra(*x)),
                                  settled),
                1e-9);
    }
  } // namespace
} // namespace SphereFlow::Tests
