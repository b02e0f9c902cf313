#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/equations/diagnostics.h>

#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using dealii::Tensor;


    TEST(Diagnostics, AngularMomentumIsTheIntegralOfXCrossU)
    {
      const Coefficients        flow = random_field(4);
      const QGaussRectangle     quadrature(GaussRectangleRule(4));
      const std::vector<double> u =
        SpectralFunction::velocity(flow).values_at(quadrature.get_points());
      Tensor<1, 3> integral;
      for (std::size_t q = 0; q < quadrature.size(); ++q)
        integral +=
          quadrature.weight(q) *
          dealii::cross_product_3d(2. * quadrature.point(q),
                                   Tensor<1, 3>({u[3 * q], u[3 * q + 1], u[3 * q + 2]}));
      EXPECT_LT((angular_momentum(flow, 2) - integral).norm(), 1e-13);
    }


    Coefficients
    exponential_spectrum(const unsigned int degree, const double sigma)
    {
      Coefficients flow(degree);
      for (unsigned int l = 1; l <= degree; ++l)
        flow.set(l, 1, std::exp(-sigma * std::sqrt(eigenvalue(l))));
      return flow;
    }


    TEST(Diagnostics, FitTheDecayRateAboveRounding)
    {
      Coefficients flow = exponential_spectrum(100, 0.7);
      flow.add(1e-18, random_field(100));
      EXPECT_NEAR(fit_decay_rate(energy_spectrum(flow)).value(), 0.7, 1e-4);
      EXPECT_FALSE(fit_decay_rate(energy_spectrum(Coefficients(9))));
    }


    TEST(Diagnostics, SuggestADegreeThatIsEnough)
    {
      const Resolution coarse = estimate_resolution(exponential_spectrum(30, 0.2), 1e-5);
      EXPECT_GT(coarse.tail, 1e-3);
      const double tail =
        estimate_resolution(exponential_spectrum(coarse.suggested_degree, 0.2), 1e-5)
          .tail;
      EXPECT_LT(tail, 3e-5);
      EXPECT_GT(tail, 1e-6);
    }


    TEST(InertialManifold, SolvesItsEquationAndRefusesASingularOne)
    {
      Model model;
      model.viscosity          = 0.01;
      const Coefficients force = random_field(30, 1, 5);
      const Coefficients manifold =
        inertial_manifold(model, reference("random_t0.txt"), force);
      const Coefficients advection = reference("random_advection.txt");
      for (unsigned int l = 1; l <= 40; ++l)
        for (unsigned int m = 0; m <= l; ++m)
          {
            const std::complex<double> stokes_and_coriolis(0.01 * eigenvalue(l),
                                                           -2. * m / eigenvalue(l));
            EXPECT_LT(std::abs(stokes_and_coriolis * manifold(l, m) -
                               (l > 20 ? force(l, m) + advection(l, m) : 0)),
                      1e-12);
          }
      model.viscosity = 0;
      EXPECT_THROW(inertial_manifold(model, force, force), ExcBadInput);
    }
  } // namespace
} // namespace SphereFlow::Tests
