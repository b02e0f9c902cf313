#include <sphereflow/discretization/shape_values.h>
#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using dealii::Tensor;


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
  } // namespace
} // namespace SphereFlow::Tests
