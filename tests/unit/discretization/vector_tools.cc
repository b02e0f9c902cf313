#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using dealii::VectorTools::NormType;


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
  } // namespace
} // namespace SphereFlow::Tests
