#include <sphereflow/discretization/spectral_function.h>

#include "finite_element/vorticity_equation.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    Model
    stokes_model()
    {
      Model model;
      model.advection     = false;
      model.radius        = 2;
      model.rotation_rate = 0.7;
      model.viscosity     = 0.1;
      return model;
    }


    TEST(Stokes, LetsEachModeDecayAndTurnOnItsOwn)
    {
      const Coefficients start = random_field(9);
      NavierStokes       equations(stokes_model(), 9);
      const Coefficients end =
        integrate(
          equations, start, 3, TimeStepping::Scheme::exponential_runge_kutta, 1e-6)
          .flow;
      for (unsigned int l = 1; l <= 9; ++l)
        for (unsigned int m = 0; m <= l; ++m)
          {
            const std::complex<double> rate(-0.1 * l * (l + 1) / 4,
                                            1.4 * m / (l * (l + 1)));
            EXPECT_LT(std::abs(end(l, m) - start(l, m) * std::exp(3. * rate)), 1e-13);
          }
    }


    TEST(Stokes, IsItsOwnJacobianAndHasItsAdjoint)
    {
      Model model      = stokes_model();
      model.topography = random_field(4, 1, 5);
      NavierStokes equations(model, 8);
      const Vector v = equations.to_state(random_field(8, 1, 2));
      const Vector w = equations.to_state(random_field(8, 1, 3));
      Vector       expected(v.size()), product(v.size()), adjoint(v.size());
      equations.right_hand_side(0, v, expected);
      equations.linearize(equations.to_state(random_field(8)));
      equations.jacobian(v, product);
      equations.jacobian_adjoint(w, adjoint);
      EXPECT_NEAR(equations.inner_product(product, w),
                  equations.inner_product(v, adjoint),
                  1e-12);
      product -= expected;
      EXPECT_LT(equations.norm(product), 1e-13);
    }


    TEST(Stokes, HasTheGeostrophicPressure)
    {
      // The eastward flow w a cos(lat) is held by the pressure -Omega w z^2.
      Coefficients flow(1);
      flow.set(1, 0, 2 * std::sqrt(8 * pi / 3));
      NavierStokes           equations(stokes_model(), 4);
      const SpectralFunction pressure =
        SpectralFunction::scalar(equations.pressure(0, flow));
      for (const Point &point : random_points(5))
        EXPECT_NEAR(pressure.value(point),
                    -0.7 * 4 * (point[2] * point[2] - 1. / 3),
                    1e-13);
    }


    TEST(Stokes, IsTheSameWithFiniteElements)
    {
      const Coefficients flow = random_field(4, 1);
      NavierStokes       spectral(stokes_model(), 8);
      Vector             tendency(spectral.size());
      spectral.right_hand_side(0, spectral.to_state(flow), tendency);

      const FiniteElement::Space       space(4, 3);
      FiniteElement::VorticityEquation equation(space, stokes_model(), nullptr);
      Vector                           change(equation.size()), product(equation.size());
      equation.right_hand_side(0, equation.interpolate(flow), change);
      equation.linearize(equation.interpolate(random_field(3, 0, 7)));
      equation.jacobian(equation.interpolate(flow), product);
      product -= change;
      EXPECT_LT(equation.norm(product), 1e-12 * equation.norm(change));
      change -= equation.interpolate(spectral.to_coefficients(tendency));
      EXPECT_LT(equation.norm(change), 1e-4 * spectral.norm(tendency));
    }
  } // namespace
} // namespace SphereFlow::Tests
