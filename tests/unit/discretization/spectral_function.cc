#include <sphereflow/discretization/shape_values.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    /** This class opens up the combinations that are meant for derived classes. */
    struct Combinations : SpectralFunction
    {
      using SpectralFunction::joined;
      using SpectralFunction::vector_field;
    };


    TEST(SpectralFunction, ListsTheGradientsOfEachComponent)
    {
      // Each component of the rigid rotation `e_z cross x / |x|` has the form
      // `a . x / |x|`.
      Coefficients flow(1);
      flow.set(1, 0, std::sqrt(8 * pi / 3));
      const std::array<Point, 3> axes = {{{0, -1, 0}, {1, 0, 0}, {0, 0, 0}}};
      for (const std::size_t n_points : {3, 500})
        for (unsigned int c = 0; c < 3; ++c)
          {
            std::vector<Point> points = random_points(n_points);
            points.back() *= 2.5;
            std::vector<dealii::Tensor<1, 3>> gradients(points.size());
            SpectralFunction::velocity(flow).gradient_list(points, gradients, c);
            for (std::size_t p = 0; p < points.size(); ++p)
              {
                const Point &x = points[p];
                EXPECT_LT((gradients[p] -
                           (axes[c] - axes[c] * x / x.square() * x) / x.norm())
                            .norm(),
                          1e-11);
              }
          }
    }


    TEST(SpectralFunction, HasTheDerivativeOfItsGradientForAHessian)
    {
      const SpectralFunction u      = SpectralFunction::velocity(random_field(7, 1));
      std::vector<Point>     points = random_points(6);
      points.back() *= 1.7;
      std::vector<std::vector<dealii::SymmetricTensor<2, 3>>> all(points.size());
      std::vector<dealii::SymmetricTensor<2, 3>>              second(points.size());
      u.vector_hessian_list(points, all);
      u.hessian_list(points, second, 1);

      constexpr double h = 1e-5;
      for (std::size_t p = 0; p < points.size(); ++p)
        {
          EXPECT_LT((second[p] - all[p][1]).norm(), 1e-10);
          std::vector<dealii::SymmetricTensor<2, 3>> here(3);
          u.vector_hessian(points[p], here);
          for (unsigned int c = 0; c < 3; ++c)
            {
              dealii::Tensor<2, 3> expected;
              for (unsigned int d = 0; d < 3; ++d)
                {
                  const Point step = h * Point::unit_vector(d);
                  expected[d]      = (u.gradient(points[p] + step, c) -
                                 u.gradient(Point(points[p] - step), c)) /
                                (2 * h);
                }
              for (const auto &hessian : {all[p][c], here[c], u.hessian(points[p], c)})
                EXPECT_LT((dealii::Tensor<2, 3>(hessian) - expected).norm(),
                          1e-7 * expected.norm());
            }
        }
    }


    TEST(SpectralFunction, HasTheLaplaceBeltramiOperatorForALaplacian)
    {
      // The components of a flow of degree l are harmonics of that degree.
      const SpectralFunction u = SpectralFunction::velocity(
        random_field(5).scaled([](const unsigned int l) { return l == 5 ? 1 : 0; }));
      std::vector<Point> points = random_points(6);
      for (Point &point : points)
        point *= 2;
      std::vector<Vector> all(points.size(), Vector(3));
      std::vector<double> last(points.size());
      u.vector_laplacian_list(points, all);
      u.laplacian_list(points, last, 2);
      for (std::size_t p = 0; p < points.size(); ++p)
        {
          Vector here(3);
          u.vector_laplacian(points[p], here);
          for (const double value :
               {all[p][2], last[p], here[2], u.laplacian(points[p], 2)})
            EXPECT_NEAR(value, -30. / 4 * u.value(points[p], 2), 1e-10);
        }
    }


    TEST(SpectralFunction, AddsAGradientToAFlowAndJoinsFields)
    {
      const Coefficients     flow      = random_field(4, 0, 1);
      const Coefficients     potential = random_field(9, 0, 2);
      const SpectralFunction scalar    = SpectralFunction::scalar(potential);
      const SpectralFunction both =
        Combinations::joined(Combinations::vector_field(flow, potential, 3), scalar);
      ASSERT_EQ(both.n_components, 4U);
      for (const Point &direction : random_points(8))
        {
          const Point point = 3 * direction;
          for (unsigned int c = 0; c < 3; ++c)
            EXPECT_NEAR(both.value(point, c),
                        SpectralFunction::velocity(flow).value(point, c) +
                          scalar.gradient(point)[c],
                        1e-12);
          EXPECT_NEAR(both.value(point, 3), scalar.value(point), 1e-13);
        }
    }


    TEST(SpectralFunction, GivesARigidRotationAndItsGradientAtThePolesToo)
    {
      const double               radius = 3;
      const dealii::Tensor<1, 3> axis({0.3, -0.7, 0.2});
      const ClosedForm           rotation(3, [&](const Point &x, const unsigned int c) {
        return dealii::cross_product_3d(axis, x)[c];
      });
      const SpectralFunction     function = SpectralFunction::velocity(
        VectorTools::project(DoFHandler(1), GaussRectangleRule(1), rotation, radius));
      for (const Point &normal : random_points(5))
        for (unsigned int c = 0; c < 3; ++c)
          {
            const dealii::Tensor<1, 3> in_space =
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
  } // namespace
} // namespace SphereFlow::Tests
