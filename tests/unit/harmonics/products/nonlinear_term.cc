#include <sphereflow/discretization/shape_values.h>
#include <sphereflow/discretization/spectral_function.h>

#include "base/instruction_set.h"
#include "harmonics/products/products.h"
#include "support.h"

namespace
{
  std::atomic<std::size_t> n_allocations{0};
}

// Count what the whole test program allocates.
void *
operator new(const std::size_t size)
{
  ++n_allocations;
  if (void *memory = std::malloc(std::max<std::size_t>(size, 1)))
    return memory;
  throw std::bad_alloc();
}

[[gnu::noinline]] void
operator delete(void *memory) noexcept
{
  std::free(memory);
}

[[gnu::noinline]] void
operator delete(void *memory, std::size_t /*size*/) noexcept
{
  std::free(memory);
}


namespace SphereFlow::Tests
{
  namespace
  {
    Coefficients
    advection(const Coefficients &flow)
    {
      return NavierStokes(Model(), flow.degree()).advection(flow);
    }


    /**
     * By the paper's O(N^4) formula, B(u,u) is the projection of `Vort u cross u`, summed
     * from shape values at the points of its rule with M = 3 N + 2 or the next even
     * number.
     */
    Coefficients
    advection_by_the_paper(const Coefficients &flow)
    {
      const unsigned int    N           = flow.degree();
      const DoFHandler     &dof_handler = flow.get_dof_handler();
      const QGaussRectangle quadrature(GaussRectangleRule(N, 3 * N + 2 + N % 2));
      ShapeValues           shape_values(dof_handler);

      Vector result(dof_handler.n_dofs());
      for (unsigned int q = 0; q < quadrature.size(); ++q)
        {
          shape_values.reinit(quadrature.point(q));
          dealii::Tensor<1, 3> velocity, vorticity;
          for (std::size_t i = 0; i < result.size(); ++i)
            velocity += flow.get_vector()[i] * shape_values.shape_value(i);
          for (int l = 1; l <= int(N); ++l)
            for (int m = 0; m <= l; ++m)
              for (unsigned int c = 0; c < 3; ++c)
                vorticity[c] +=
                  (m == 0 ? 1 : 2) * (flow(l, m) * shape_values.vort_z(l, m)[c]).real();

          const dealii::Tensor<1, 3> term = dealii::cross_product_3d(vorticity, velocity);
          for (std::size_t i = 0; i < result.size(); ++i)
            result[i] -= quadrature.weight(q) * term * shape_values.shape_value(i) /
                         (dof_handler.mode(i).m == 0 ? 1 : 2);
        }
      return {dof_handler, result};
    }


    class EachKernel : public testing::TestWithParam<std::string>
    {
      void
      SetUp() override
      {
        select_instruction_set(GetParam());
        ASSERT_EQ(selected_instruction_set().name, GetParam());
      }

      void
      TearDown() override
      {
        select_instruction_set(available_instruction_sets().front());
      }
    };

    INSTANTIATE_TEST_SUITE_P(Kernels,
                             EachKernel,
                             testing::ValuesIn(available_instruction_sets()),
                             [](const auto &info) { return info.param; });


    TEST_P(EachKernel, MatchesTheReferenceAdvection)
    {
      for (const unsigned int degree : {40U, 41U, 43U, 130U})
        {
          const double error =
            l2_distance(advection(reference("random_t0.txt").truncated(degree)),
                        reference("random_advection.txt"));
          std::cout << "N = " << degree << ": error " << error << '\n';
          EXPECT_LT(error, degree < 100 ? 1e-12 : 1e-11);
        }
    }


    TEST_P(EachKernel, MatchesThePapersFormula)
    {
      for (const unsigned int degree : {1U, 2U, 3U, 4U, 5U, 6U, 11U, 16U})
        {
          const Coefficients flow = random_field(degree, 1);
          EXPECT_LT(l2_distance(advection(flow), advection_by_the_paper(flow)),
                    1e-13 * inner_product(flow, flow))
            << degree;
        }
    }


    TEST_P(EachKernel, ConservesEnergyAndEnstrophy)
    {
      for (const unsigned int degree : {7U, 64U, 255U})
        {
          const Coefficients u  = random_field(degree, 1);
          const Coefficients au = u.scaled(eigenvalue);
          const Coefficients b  = advection(u);
          EXPECT_LT(std::abs(inner_product(b, u)), 1e-14 * l2_norm(b) * l2_norm(u))
            << degree;
          EXPECT_LT(std::abs(inner_product(b, au)), 1e-14 * l2_norm(b) * l2_norm(au))
            << degree;
        }
    }


    TEST_P(EachKernel, EvaluatesPointsAndStepsLikeTheOthers)
    {
      Coefficients force(3);
      force.set(3, 0, 1);
      ConstantForce      constant(force);
      NavierStokes       equations(Model(), 31, &constant);
      const Coefficients end = integrate(equations,
                                         reference("random_t0.txt"),
                                         2,
                                         TimeStepping::Scheme::exponential_runge_kutta,
                                         1e-10)
                                 .flow;
      EXPECT_LT(relative_distance(end, reference("random_N31_t2.txt")), 1e-7);

      ShapeValues               shape_values(end.get_dof_handler());
      const std::vector<Point>  points = random_points(19);
      const std::vector<double> values =
        SpectralFunction::velocity(end).values_at(points);
      for (std::size_t p = 0; p < points.size(); ++p)
        {
          shape_values.reinit(points[p]);
          dealii::Tensor<1, 3> difference(
            {values[3 * p], values[3 * p + 1], values[3 * p + 2]});
          for (std::size_t i = 0; i < end.get_vector().size(); ++i)
            difference -= end.get_vector()[i] * shape_values.shape_value(i);
          EXPECT_LT(difference.norm(), 1e-13);
        }
    }


    /** Synthesis, both FFTs and analysis give back a field that is multiplied by 1. */
    double
    round_trip_error(const unsigned int degree)
    {
      using namespace Harmonics;
      Transform  transform(degree, 3 * degree / 2 + 1, {}, false);
      const auto coefficient = [](const unsigned int m,
                                  const unsigned int row,
                                  const unsigned int j) {
        return m == 0 && row % 2 == 1 ? 0 : std::sin(1e3 * m + 77. * row + 0.37 * j * j);
      };
      Field field = transform.make_field();
      Field one   = transform.make_field();
      transform.synthesize(
        [&](const unsigned int m, const OrderRows &rows, const OrderRows &) {
          for (unsigned int row = 0; row < OrderRows::n_rows; ++row)
            for (unsigned int j = 0; j <= degree - m; ++j)
              rows[row][j] = coefficient(m, row, j);
        },
        field);
      transform.synthesize(
        [&](const unsigned int m, const OrderRows &rows, const OrderRows &) {
          rows[0][0] = m == 0 ? std::sqrt(4 * Tests::pi) : 0;
        },
        one);
      transform.multiply(field, one, 0, field);

      std::vector<double> errors(degree + 1);
      transform.analyze(field, [&](const unsigned int m, const OrderRows &rows) {
        for (unsigned int row = 0; row < OrderRows::n_rows; ++row)
          for (unsigned int j = 0; j <= degree - m; ++j)
            errors[m] =
              std::max(errors[m], std::abs(rows[row][j] - coefficient(m, row, j)));
      });
      return *std::max_element(errors.begin(), errors.end());
    }


    TEST_P(EachKernel, TransformsHoldAtDegree1023)
    {
      const double error = round_trip_error(1023);
      std::cout << "error " << error << '\n';
      EXPECT_LT(error, 6e-13);
    }


    TEST(NonlinearTerm, TransformsHoldAtDegree2500)
    {
      const double error = round_trip_error(2500);
      std::cout << "error " << error << '\n';
      EXPECT_LT(error, 2e-12);
    }


    TEST(NonlinearTerm, TransformsHoldAtDegree4095)
    {
      const double error = round_trip_error(4095);
      std::cout << "error " << error << '\n';
      EXPECT_LT(error, 4e-12);
    }


    TEST(NonlinearTerm, CarriesAWaveOfDegree1023WithARigidRotation)
    {
      // A single degree does not advect itself, and a rigid rotation only turns it.
      const unsigned int l    = 1023;
      Coefficients       flow = random_field(l).scaled(
        [](const unsigned int other) { return other == l ? 0.02 : 0; });
      flow.set(1, 0, std::sqrt(8 * pi / 3));
      Coefficients expected(l);
      for (unsigned int m = 0; m <= l; ++m)
        expected.set(l, m, flow(l, m) * std::complex(0., -(1 - 2 / eigenvalue(l)) * m));
      EXPECT_LT(relative_distance(advection(flow), expected), 1e-11);
    }


    TEST(NonlinearTerm, DoesNotDependOnTheRuleOrTheThreads)
    {
      const Coefficients flow = random_field(90, 1);
      EXPECT_LT(relative_distance(
                  NavierStokes(Model(), 90, nullptr, {}, GaussRectangleRule(90, 400))
                    .advection(flow),
                  advection(flow)),
                1e-12);
      const Coefficients threaded = advection(flow);
      const OneThread    one_thread;
      EXPECT_EQ(advection(flow).get_vector(), threaded.get_vector());
    }


    TEST(NonlinearTerm, CarriesScalarsInPairsAsItDoesAlone)
    {
      Harmonics::Products products(30);
      Harmonics::Field    velocity = products.get_transform().make_field();
      products.synthesize(random_field(30).get_vector().data(), velocity);

      const std::size_t size = products.get_numbering().size();
      Vector            together(5 * size), alone(5 * size);
      for (unsigned int k = 0; k < 5; ++k)
        {
          const Vector scalar = random_field(30, 0, k + 2).get_vector();
          std::copy(scalar.begin(), scalar.end(), &together[k * size]);
          products.transport(velocity, scalar.data(), 3, &alone[k * size]);
        }
      products.transport(velocity, together.data(), 3, together.data(), 5);
      together -= alone;
      EXPECT_LT(together.l2_norm(), 1e-14 * alone.l2_norm());
    }


    TEST(NonlinearTerm, AllocatesNothing)
    {
#ifndef DEAL_II_WITH_TBB
      const OneThread one_thread; // Taskflow allocates each task.
#endif
      NavierStokes equations(Model(), 100);
      const Vector u = equations.to_state(random_field(100));
      Vector       result(u.size());
      const auto   evaluate = [&] {
        equations.right_hand_side(0, u, result);
        equations.linearize(u);
        equations.jacobian(u, result);
      };
      evaluate();
      const std::size_t before = n_allocations;
      evaluate();
      EXPECT_EQ(n_allocations, before);
    }
  } // namespace
} // namespace SphereFlow::Tests
