#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/equations/diagnostics.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using dealii::Tensor;


    Model
    model_with_everything()
    {
      Model model;
      model.radius           = 1.7;
      model.rotation_rate    = -0.8;
      model.viscosity        = 0.02;
      model.viscous_operator = ViscousOperator::bochner;
      model.density          = 1.3;
      model.drag             = 0.1;
      model.hyperviscosity   = 1e-4;
      model.topography       = random_field(5, 1, 9);
      model.mean_topography  = 0.3;
      model.divergence.emplace();
      model.divergence->gradient_part = [](double) {
        return random_field(6, 1, 10);
      };
      model.divergence->time_derivative = [](double) {
        return Coefficients();
      };
      return model;
    }


    TEST(Jacobian, IsTheDerivativeOfTheRightHandSide)
    {
      // Central differences of any length are exact for a quadratic.
      NavierStokes equations(model_with_everything(), 21);
      const Vector u = equations.to_state(random_field(21, 1, 1));
      const Vector v = equations.to_state(random_field(21, 1, 2));
      Vector       difference(u.size());
      Vector       result(u.size());
      for (const double sign : {1., -1.})
        {
          Vector shifted = u;
          shifted.add(sign, v);
          equations.right_hand_side(0, shifted, result);
          difference.add(sign / 2, result);
        }
      equations.linearize(u);
      equations.jacobian(v, result);
      difference -= result;
      EXPECT_LT(equations.norm(difference), 1e-13 * equations.norm(result));
    }


    TEST(Jacobian, SatisfiesTheAdjointIdentity)
    {
      for (const unsigned int degree : {2U, 21U, 100U})
        {
          NavierStokes equations(model_with_everything(), degree);
          const Vector v = equations.to_state(random_field(degree, 1, 2));
          const Vector w = equations.to_state(random_field(degree, 1, 3));
          Vector       jv(v.size());
          Vector       adjoint_w(v.size());
          equations.set_time(0);
          equations.linearize(equations.to_state(random_field(degree, 1, 1)));
          equations.jacobian(v, jv);
          equations.jacobian_adjoint(w, adjoint_w);
          EXPECT_NEAR(equations.inner_product(jv, w),
                      equations.inner_product(v, adjoint_w),
                      1e-14 * equations.norm(jv) * equations.norm(w));
        }
    }


    TEST(Pressure, MatchesTheRossbyHaurwitzWave)
    {
      // Williamson et al., J. Comput. Phys. 102 (1992), case 6, with pressure for g h.
      const double a = 6.37122e6, omega = 7.292e-5, w = 7.848e-6, K = 7.848e-6, R = 4;
      Model        model;
      model.radius        = a;
      model.rotation_rate = omega;
      model.density       = 1.2;
      const ClosedForm   psi(1, [&](const Point &x, unsigned int) {
        return a * x[2] * (K * std::pow(std::complex(x[0], x[1]) / a, 4).real() - w);
      });
      const ClosedForm   pressure(1, [&](const Point &x, unsigned int) {
        const double c   = std::hypot(x[0], x[1]) / a;
        const double lon = std::atan2(x[1], x[0]);
        const double A   = w / 2 * (2 * omega + w) * c * c +
                         K * K / 4 * std::pow(c, 2 * R) *
                           ((R + 1) * c * c + (2 * R * R - R - 2) - 2 * R * R / (c * c));
        const double B = 2 * (omega + w) * K / ((R + 1) * (R + 2)) * std::pow(c, R) *
                         ((R * R + 2 * R + 2) - (R + 1) * (R + 1) * c * c);
        const double C = K * K / 4 * std::pow(c, 2 * R) * ((R + 1) * c * c - (R + 2));
        return model.density * a * a *
               (A + B * std::cos(R * lon) + C * std::cos(2 * R * lon));
      });
      const Coefficients flow = flow_with_stream_function(
        VectorTools::project(DoFHandler(5), GaussRectangleRule(5), psi, a), a);
      EXPECT_LT(relative_distance(NavierStokes(model, 5).pressure(0, flow),
                                  VectorTools::project(
                                    DoFHandler(14), GaussRectangleRule(14), pressure, a)),
                1e-13);
    }


    TEST(Pressure, ClosesTheMomentumEquationAtEveryPoint)
    {
      // At twice the flow's degree the Galerkin tendency is the whole one.
      const Model        model = model_with_everything();
      const Coefficients flow  = random_field(8, 1).truncated(16);
      NavierStokes       equations(model, 16);
      Vector             tendency(equations.size());
      equations.right_hand_side(0, equations.to_state(flow), tendency);
      const TangentField whole = model.velocity(0, flow);
      TangentField       linear_terms{equations.to_coefficients(tendency),
                                whole.gradient_part.scaled([&](const unsigned int l) {
                                  return model.gradient_damping_rate(l);
                                })};
      linear_terms.flow.add(1, flow.scaled([&](const unsigned int l) {
        return model.damping_rate(l);
      }));

      const SpectralFunction u = SpectralFunction::velocity(whole);
      for (const Point &normal : random_points(8))
        {
          const Point  x = model.radius * normal;
          Tensor<1, 3> velocity, residual;
          for (unsigned int c = 0; c < 3; ++c)
            velocity[c] = u.value(x, c);
          for (unsigned int c = 0; c < 3; ++c)
            residual[c] = SpectralFunction::velocity(linear_terms).value(x, c) +
                          u.gradient(x, c) * velocity;
          const double f = 2 * model.rotation_rate * normal[2] + model.mean_topography +
                           SpectralFunction::scalar(*model.topography).value(x);
          residual += f * dealii::cross_product_3d(normal, velocity) +
                      SpectralFunction::scalar(equations.pressure(0, flow)).gradient(x) /
                        model.density;
          EXPECT_LT(dealii::cross_product_3d(normal, residual).norm(), 1e-12);
        }
    }


    TEST(Topography, ConservesEnergyAndPotentialEnstrophy)
    {
      Model model     = model_with_everything();
      model.viscosity = model.drag = model.hyperviscosity = 0;
      model.divergence.reset();
      const auto potential_enstrophy = [&](const Coefficients &flow) {
        Coefficients q = vorticity_of(flow, model.radius);
        q.add(1, *model.topography);
        q.set(1, 0, q(1, 0) + 2 * model.rotation_rate * std::sqrt(4 * pi / 3));
        return energy(q);
      };
      NavierStokes       equations(model, 12);
      const Coefficients start = random_field(12, 2);
      const Coefficients end =
        integrate(
          equations, start, 3, TimeStepping::Scheme::exponential_runge_kutta, 1e-12)
          .flow;
      EXPECT_NEAR(energy(end) / energy(start), 1, 1e-10);
      EXPECT_NEAR(potential_enstrophy(end) / potential_enstrophy(start), 1, 1e-10);
      EXPECT_GT(std::abs(enstrophy(end, model.radius) / enstrophy(start, model.radius) -
                         1),
                0.01);
    }
  } // namespace
} // namespace SphereFlow::Tests
