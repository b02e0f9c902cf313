#include <sphereflow/discretization/shape_values.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "harmonics/gauss_rule.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using dealii::Tensor;
    using dealii::VectorTools::NormType;


    TEST(GaussRule, IntegratesPowersToTheLastDigit)
    {
      for (const unsigned int n : {1U, 2U, 7U, 152U, 1535U})
        for (const unsigned int power : {0U, 2 * (n / 2), 2 * n - 2})
          {
            DoubleDouble sum = 0;
            for (const Harmonics::Ring &ring : Harmonics::gauss_rings(n))
              {
                const auto [mantissa, exponent] = WideProduct::of_power(ring.mu, power);
                sum = sum + ring.weight * mantissa * std::ldexp(1., exponent);
              }
            EXPECT_NEAR(double(sum * (power + 1) / 2), 1, 4e-16)
              << n << " rings, power " << power;
          }
    }


    TEST(ShapeValues, ObeyTheAdditionTheoremWhereTheirStartUnderflows)
    {
      // On this ring the orders up to 0.37 l count, and 0.37^925 is 1e-400.
      const int   l = 2500;
      ShapeValues shape_values((DoFHandler(l)));
      shape_values.reinit({0.222, 0.296, std::sqrt(1 - 0.37 * 0.37)});
      double sum = 0;
      for (int m = -l; m <= l; ++m)
        sum += std::norm(shape_values.y(l, m));
      EXPECT_NEAR(sum * 4 * pi / (2 * l + 1), 1, 1e-14);
    }


    TEST(GaussRectangleRule, RefusesAnMThatAliasesOrIsOdd)
    {
      EXPECT_EQ(GaussRectangleRule(100, 302).n_latitudes, 151U);
      EXPECT_EQ(GaussRectangleRule(31, 94).n_longitudes, 94U);
      EXPECT_THROW(GaussRectangleRule(100, 300), ExcBadInput);
      EXPECT_THROW(GaussRectangleRule(31, 95), ExcBadInput);
    }


    TEST(DoFHandler, NumbersEachUnknownOnceAndByOrder)
    {
      for (const unsigned int degree : {1U, 2U, 9U})
        {
          const DoFHandler dof_handler(degree);
          for (std::size_t i = 0; i < dof_handler.n_dofs(); ++i)
            {
              EXPECT_EQ(dof_handler.dof_index(dof_handler.mode(i)), i);
              EXPECT_LE(dof_handler.mode(std::max<std::size_t>(i, 1) - 1).m,
                        dof_handler.mode(i).m);
            }
          EXPECT_THROW(dof_handler.dof_index({1, 0, DoFHandler::Part::imaginary}),
                       std::out_of_range);
        }
    }


    TEST(ShapeValues, AreOrthonormal)
    {
      const DoFHandler      dof_handler(3);
      const QGaussRectangle quadrature(GaussRectangleRule(3));
      ShapeValues           shape_values(dof_handler);
      for (std::size_t i = 0; i < dof_handler.n_dofs(); ++i)
        for (std::size_t j = 0; j < dof_handler.n_dofs(); ++j)
          {
            double product = 0;
            for (unsigned int q = 0; q < quadrature.size(); ++q)
              {
                shape_values.reinit(quadrature.point(q));
                product += quadrature.weight(q) * shape_values.shape_value(i) *
                           shape_values.shape_value(j);
              }
            EXPECT_NEAR(product, i != j ? 0 : dof_handler.mode(i).m == 0 ? 1 : 2, 1e-14);
          }
    }


    TEST(ShapeValues, HaveTheCondonShortleyPhase)
    {
      ShapeValues shape_values(DoFHandler(2));
      shape_values.reinit({0.48, 0.6, 0.64});
      const std::complex<double> expected =
        -std::sqrt(15 / (8 * pi)) * 0.64 * std::complex(0.48, 0.6);
      EXPECT_LT(std::abs(shape_values.y(2, 1) - expected), 1e-15);
      EXPECT_LT(std::abs(shape_values.y(2, -1) + std::conj(expected)), 1e-15);
    }


    TEST(ShapeValues, CovariantFormulasAgreeWithTheTransformsAtDegree100)
    {
      const Coefficients        field  = random_field(100);
      const std::vector<Point>  points = random_points(12);
      const std::vector<double> velocity =
        SpectralFunction::velocity(field).values_at(points);
      const std::vector<double> vorticity =
        SpectralFunction::scalar(vorticity_of(field, 1)).values_at(points);
      const std::vector<Tensor<1, 3>> gradients =
        SpectralFunction::scalar(field).gradients_at(points);

      ShapeValues shape_values(field.get_dof_handler());
      for (std::size_t p = 0; p < points.size(); ++p)
        {
          shape_values.reinit(points[p]);
          ShapeValues::ComplexVector z, grad, turned, vort;
          for (int l = 1; l <= 100; ++l)
            for (int m = -l; m <= l; ++m)
              {
                const std::complex<double> alpha =
                  m >= 0 ? field(l, m) :
                           (m % 2 == 0 ? 1. : -1.) * std::conj(field(l, -m));
                z += alpha * shape_values.z(l, m);
                grad += alpha * shape_values.grad_y(l, m);
                turned += alpha * shape_values.x_cross_grad_y(l, m);
                vort += alpha * shape_values.vort_z(l, m);
              }
          // The fields' root mean squares are the scales.
          const double size  = l2_norm(field) / std::sqrt(4 * pi);
          const double slope = sobolev_norm(field, 1) / std::sqrt(4 * pi);
          for (unsigned int c = 0; c < 3; ++c)
            {
              EXPECT_LT(std::abs(z[c] - velocity[3 * p + c]), 1e-11 * size);
              EXPECT_LT(std::abs(grad[c] - gradients[p][c]), 1e-11 * slope);
              EXPECT_LT(std::abs(turned[c] -
                                 dealii::cross_product_3d(points[p], gradients[p])[c]),
                        1e-11 * slope);
              EXPECT_LT(std::abs(vort[c] - vorticity[p] * points[p][c]), 1e-11 * slope);
            }
        }
    }


    TEST(SpectralFunction, GivesARigidRotationAndItsGradientAtThePolesToo)
    {
      const double           radius = 3;
      const Tensor<1, 3>     axis({0.3, -0.7, 0.2});
      const ClosedForm       rotation(3, [&](const Point &x, const unsigned int c) {
        return dealii::cross_product_3d(axis, x)[c];
      });
      const SpectralFunction function = SpectralFunction::velocity(
        VectorTools::project(DoFHandler(1), GaussRectangleRule(1), rotation, radius));
      for (const Point &normal : random_points(5))
        for (unsigned int c = 0; c < 3; ++c)
          {
            const Tensor<1, 3> in_space =
              dealii::cross_product_3d(Point::unit_vector(c), axis);
            EXPECT_NEAR(function.value(radius * normal, c),
                        rotation.value(radius * normal, c),
                        1e-14);
            EXPECT_LT((function.gradient(radius * normal, c) -
                       (in_space - (in_space * normal) * normal))
                        .norm(),
                      1e-14);
          }
    }


    TEST(SpectralFunction, KeepsHarmonicsWhoseSectoralPartUnderflows)
    {
      // cos(latitude)^m is 1e-407 here, and the harmonic is of order one.
      Coefficients field(2600);
      field.set(2600, 1000, 0.5);
      const Point point(0.392, 0, std::sqrt(1 - 0.392 * 0.392));
      ShapeValues shape_values(field.get_dof_handler());
      shape_values.reinit(point);
      EXPECT_GT(std::abs(shape_values.y(2600, 1000)), 0.1);
      EXPECT_NEAR(SpectralFunction::scalar(field).value(point),
                  shape_values.y(2600, 1000).real(),
                  1e-11);
    }


    TEST(Projection, UndoesEvaluationAtAnyDegree)
    {
      for (const unsigned int degree : {1U, 2U, 3U, 16U, 41U})
        for (const GaussRectangleRule &rule :
             {GaussRectangleRule(degree), GaussRectangleRule(degree, 6 * degree + 8)})
          {
            const Coefficients field = random_field(degree);
            EXPECT_LT(
              relative_distance(VectorTools::project(field.get_dof_handler(),
                                                     rule,
                                                     SpectralFunction::velocity(field)),
                                field),
              1e-13);
            EXPECT_LT(
              relative_distance(VectorTools::project(field.get_dof_handler(),
                                                     rule,
                                                     SpectralFunction::scalar(field, 2)),
                                field),
              1e-13);
            EXPECT_NEAR(
              VectorTools::compute_mean_value(rule, SpectralFunction::scalar(field, 2)),
              2,
              1e-13);
          }
    }


    TEST(Projection, SplitsOffTheGradientAndDropsTheNormalPart)
    {
      // (0, 0, 1) is the gradient of z, and a normal part.
      const ClosedForm upwards(3, [](const Point &, const unsigned int c) {
        return c == 2 ? 1 : 0;
      });
      const DoFHandler dof_handler(4);
      EXPECT_LT(l2_norm(
                  VectorTools::project(dof_handler, GaussRectangleRule(4), upwards, 2)),
                1e-14);
      const Coefficients potential =
        VectorTools::project_potential(dof_handler, GaussRectangleRule(4), upwards, 2);
      EXPECT_NEAR(SpectralFunction::scalar(potential).value({0, 1.2, 1.6}), 1.6, 1e-14);
    }


    TEST(ErrorNorms, MatchThoseOfTheCoefficients)
    {
      const Coefficients a          = random_field(12, 1, 1);
      const Coefficients b          = random_field(9, 1, 2);
      Coefficients       difference = a;
      difference.add(-1, b);
      const QGaussRectangle quadrature(GaussRectangleRule(12), 2);
      EXPECT_NEAR(VectorTools::integrate_difference(
                    a, SpectralFunction::velocity(b), quadrature, NormType::L2_norm),
                  2 * l2_norm(difference),
                  1e-12);
      EXPECT_NEAR(VectorTools::integrate_difference(
                    a, SpectralFunction::velocity(b), quadrature, NormType::H1_seminorm),
                  sobolev_norm(difference, 1),
                  1e-11);
      EXPECT_NEAR(VectorTools::integrate_difference(
                    a, SpectralFunction::scalar(a, 3), quadrature, NormType::Linfty_norm),
                  3,
                  1e-12);
      EXPECT_NEAR(VectorTools::integrate_difference(
                    a, SpectralFunction::scalar(a, 3), quadrature, NormType::L1_norm),
                  48 * pi,
                  1e-11);
    }


    TEST(Norms, WeighASingleDegree)
    {
      Coefficients field(800);
      field.set(3, 2, {3, 4});
      EXPECT_NEAR(sobolev_norm(field, 2), 12 * std::sqrt(50), 1e-12);
      EXPECT_NEAR(gevrey_norm(field, 1, 2) /
                    (std::sqrt(12 * 50) * std::exp(2 * std::sqrt(12))),
                  1,
                  1e-14);
    }
  } // namespace
} // namespace SphereFlow::Tests
