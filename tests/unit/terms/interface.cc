#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/terms/interface.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    /** This polynomial term has a normal part, and its derivative is not symmetric. */
    class Swirl : public Terms::Pointwise
    {
    public:
      Vector
      acceleration(const Model & /*model*/,
                   const Point  &x,
                   const Vector &u) const override
      {
        return u[0] * u + x[2] * Vector({u[1], 0., u[0]});
      }

      Matrix
      derivative(const Model & /*model*/, const Point &x, const Vector &u) const override
      {
        Matrix matrix = dealii::outer_product(u, Point::unit_vector(0));
        matrix += u[0] * Matrix(dealii::unit_symmetric_tensor<3>());
        matrix[0][1] += x[2];
        matrix[2][0] += x[2];
        return matrix;
      }
    };


    Model
    model_with(const std::shared_ptr<const Term> &term)
    {
      Model model;
      model.radius    = 1.7;
      model.density   = 1.3;
      model.viscosity = model.rotation_rate = 0;
      model.advection                       = false;
      model.terms.emplace("trial", term);
      return model;
    }


    TEST(PointwiseTerm, IsItsValuePlusTheGradientOfItsPressure)
    {
      const Model        model = model_with(std::make_shared<Swirl>());
      const Coefficients flow  = random_field(4, 1);
      NavierStokes       equations(model, 12);
      Vector             tendency;
      equations.right_hand_side(0, equations.to_state(flow), tendency);
      const auto solenoidal =
        SpectralFunction::velocity(equations.to_coefficients(tendency));
      const auto pressure = SpectralFunction::scalar(equations.pressure(0, flow));

      for (const Point &normal : random_points(8))
        {
          const Point          x = model.radius * normal;
          dealii::Tensor<1, 3> u, sum = pressure.gradient(x) / model.density;
          for (unsigned int c = 0; c < 3; ++c)
            {
              u[c] = SpectralFunction::velocity(flow).value(x, c);
              sum[c] += solenoidal.value(x, c);
            }
          EXPECT_LT(dealii::cross_product_3d(normal,
                                             sum - Swirl().acceleration(model, x, u))
                      .norm(),
                    1e-11);
        }
    }


    TEST(PointwiseTerm, HasItsJacobianAndAdjoint)
    {
      const Swirl        swirl;
      const Model        model = model_with(std::make_shared<Swirl>());
      const Coefficients u = random_field(21, 1, 1), v = random_field(21, 1, 2),
                         w = random_field(21, 1, 3);
      NavierStokes equations(model, 21);
      Vector       jv, adjoint_w;
      equations.linearize(u.get_vector());
      equations.jacobian(v.get_vector(), jv);
      equations.jacobian_adjoint(w.get_vector(), adjoint_w);

      // The Jacobian of the base class takes differences.
      EXPECT_LT(
        relative_distance(equations.to_coefficients(jv),
                          swirl.Term::jacobian(model, equations.get_transforms(), u, v)),
        1e-9);
      EXPECT_NEAR(equations.inner_product(jv, w.get_vector()),
                  equations.inner_product(v.get_vector(), adjoint_w),
                  1e-12 * equations.norm(jv) * l2_norm(w));
    }


    TEST(Term, WithoutAnAdjointSaysSo)
    {
      NavierStokes equations(model_with(std::make_shared<Term>()), 3);
      Vector       u(equations.size()), result;
      equations.linearize(u);
      EXPECT_THROW(equations.jacobian_adjoint(u, result), std::logic_error);
    }


    TEST(Model, CountsTheDragOfForcesOnce)
    {
      Model model;
      model.viscosity      = 0.5;
      model.hyperviscosity = 0.25;
      model.drag           = 3;
      model.drag_of_forces = 2;
      EXPECT_DOUBLE_EQ(model.damping_rate(2), 0.5 * 6 + 0.25 * 36 + 3);
      EXPECT_TRUE(model.explicit_terms().empty());
    }
  } // namespace
} // namespace SphereFlow::Tests
