#include "finite_element/vorticity_equation.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using namespace FiniteElement;


    TEST(FiniteElements, ConserveEnergyAndEnstrophyWithoutViscosity)
    {
      Model model;
      model.viscosity = model.rotation_rate = 0;
      for (const unsigned int degree : {1U, 2U, 3U, 4U})
        {
          const Space space(degree, 2);
          EXPECT_EQ(double(space.nodes.size()), Space::n_dofs(degree, 2));
          VorticityEquation equation(space, model, nullptr);
          const Vector      vorticity = equation.interpolate(random_field(10, 1));
          Vector            change(vorticity.size());
          equation.right_hand_side(0, vorticity, change);
          for (const Vector &field : {vorticity, equation.stream_function(vorticity)})
            EXPECT_LT(std::abs(equation.inner_product(field, change)),
                      1e-14 * std::sqrt(equation.inner_product(field, field) *
                                        equation.inner_product(change, change)));
        }
    }


    TEST(FiniteElements, HaveTheTendencyAndNormOfTheSpectralMethod)
    {
      Model model;
      model.radius        = 2;
      model.rotation_rate = -1.5;
      model.drag          = 0.3;
      ConstantForce      force(random_field(3, 0, 4));
      const Coefficients flow = random_field(4, 1);
      NavierStokes       spectral(model, 8, &force);
      Vector             tendency(spectral.size());
      spectral.right_hand_side(0, spectral.to_state(flow), tendency);

      const Space       space(4, 3);
      VorticityEquation equation(space, model, &force);
      Vector            change(equation.size());
      equation.right_hand_side(0, equation.interpolate(flow), change);
      change -= equation.interpolate(spectral.to_coefficients(tendency));
      EXPECT_LT(equation.norm(change), 1e-5 * spectral.norm(tendency));
      EXPECT_NEAR(equation.norm(equation.interpolate(flow)) / l2_norm(flow), 1, 1e-8);
    }


    TEST(FiniteElements, HaveAnExactJacobian)
    {
      // Central differences of any length are exact for a quadratic. The direction is not
      // the state, whose two products would be alike.
      const Space space(2, 2);
      Model       model;
      model.radius    = 1.7;
      model.viscosity = 0.05;
      model.drag      = 0.3;
      for (const bool advection : {true, false})
        {
          model.advection = advection;
          VorticityEquation equation(space, model, nullptr);
          const Vector      u = equation.interpolate(random_field(6, 1, 1));
          const Vector      v = equation.interpolate(random_field(6, 1, 2));
          Vector            expected(u.size());
          Vector            result(u.size());
          for (const double sign : {1., -1.})
            {
              Vector shifted = u;
              shifted.add(sign, v);
              equation.right_hand_side(0, shifted, result);
              expected.add(sign / 2, result);
            }
          equation.linearize(u);
          equation.jacobian(v, result);
          result -= expected;
          EXPECT_LT(result.l2_norm(), 1e-13 * expected.l2_norm());
        }
    }
  } // namespace
} // namespace SphereFlow::Tests
