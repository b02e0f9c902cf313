#include <sphereflow/verification/reference_solution.h>

#include "support.h"

#include <future>

namespace SphereFlow::Tests
{
  namespace
  {
    TEST(ReferenceSolution, GoesToAnyTimeInAnyOrder)
    {
      ReferenceSolution solution(data_file("example_2_N31.prm"));
      EXPECT_EQ(solution.get_output_times(), (std::vector<double>{0, 2}));
      for (const double time : {2., 0.3, 2.5, 0., 2.})
        {
          solution.set_time(time);
          if (time == 0 || time == 2)
            {
              const Coefficients expected =
                reference(time == 0 ? "random_t0.txt" : "random_N31_t2.txt");
              EXPECT_LT(relative_distance(solution.get_flow(), expected), 1e-8);
              EXPECT_NEAR(solution.value({1, 2, 3}, 1),
                          SpectralFunction::velocity(expected).value({1, 2, 3}, 1),
                          1e-7);
            }
        }
      EXPECT_THROW(solution.set_time(-1), ExcBadInput);
      EXPECT_THROW(ReferenceSolution(data_file("missing.prm")), ExcBadInput);
    }


    TEST(ReferenceSolution, RefusesOverridesThatAStoredRunContradicts)
    {
      for (const char *change :
           {"Model/Viscosity=0.1", "Discretization/Degree=40", "End time=9"})
        try
          {
            const ReferenceSolution solution(data_file("checkpoint_version_1/terms"),
                                             ReferenceSolution::Field::velocity,
                                             {change});
            ADD_FAILURE() << change;
          }
        catch (const ExcBadInput &error)
          {
            EXPECT_EQ(std::string(error.what()).rfind("Overrides cannot change", 0), 0U);
          }
    }


    TEST(ReferenceSolution, WarnsThroughItsReporter)
    {
      std::vector<std::string> lines;
      const ReferenceSolution  solution(data_file("velocity_pressure.prm"),
                                       ReferenceSolution::Field::velocity,
                                       {"Error control/Maximum degree=50"},
                                       [&](const Message &message) {
                                         lines.push_back(message.line());
                                       });
      EXPECT_EQ(lines,
                std::vector<std::string>{"Warning: 'Error control/Maximum degree' has no "
                                         "effect without a 'Target error'."});
    }


    TEST(ReferenceSolution, GivesTheForce)
    {
      const ReferenceSolution solution(data_file("example_2_N31.prm"));
      ReferenceSolution       force(solution, ReferenceSolution::Field::force);
      force.set_time(15);
      // On the equator, Z_30 points west.
      EXPECT_NEAR(force.value({1, 0, 0}, 1),
                  std::exp(-1) * 1.5 * std::sqrt(7 / (4 * pi) / 12),
                  1e-14);
      EXPECT_EQ(solution.get_time(), 0);
    }


    TEST(ReferenceSolution, SatisfiesTheMomentumEquationWithItsWholeForce)
    {
      using Field         = ReferenceSolution::Field;
      const double radius = 2, rotation_rate = 0.7, viscosity = 0.05, density = 3;
      for (const bool has_advection : {true, false})
        {
          ReferenceSolution both(data_file("velocity_pressure.prm"),
                                 Field::velocity_and_pressure,
                                 {has_advection ? "Model/Advection=true" :
                                                  "Model/Advection=false"});
          both.set_time(0.1);
          const ReferenceSolution force(both, Field::whole_force);
          const ReferenceSolution change(both, Field::time_derivative);
          for (const Point &normal : random_points(6))
            {
              const Point          x = radius * normal;
              dealii::Tensor<1, 3> u, residual;
              for (unsigned int c = 0; c < 3; ++c)
                u[c] = both.value(x, c);
              // The Hodge operator of a solenoidal flow is the Laplacian of its
              // components.
              for (unsigned int c = 0; c < 3; ++c)
                residual[c] = change.value(x, c) +
                              (has_advection ? both.gradient(x, c) * u : 0) -
                              viscosity * both.laplacian(x, c) - force.value(x, c);
              residual +=
                both.gradient(x, 3) / density +
                2 * rotation_rate * normal[2] * dealii::cross_product_3d(normal, u);
              EXPECT_LT(dealii::cross_product_3d(normal, residual).norm(), 1e-9);

              // The force is the formula's tangential part and the relaxation's pull to
              // rest.
              const dealii::Tensor<1, 3> given({x[1] * 0.1, 0, x[0] * x[2] / 4});
              for (unsigned int c = 0; c < 3; ++c)
                EXPECT_NEAR(force.value(x, c),
                            given[c] - (given * normal) * normal[c] - u[c] / 5,
                            1e-12);
            }
        }
    }


    TEST(ReferenceSolution, KnowsItsErrorAndMeetsATargetAtAnyTime)
    {
      const auto make = [](const std::vector<std::string> &overrides) {
        return ReferenceSolution(data_file("velocity_pressure.prm"),
                                 ReferenceSolution::Field::velocity,
                                 overrides);
      };
      ReferenceSolution exact  = make({"Discretization/Degree=40"});
      ReferenceSolution coarse = make({"Discretization/Degree=5"});
      ReferenceSolution chosen =
        make({"Discretization/Degree=5", "Error control/Target error=1e-6"});
      const unsigned int first_degree = chosen.get_flow().degree();
      for (const double time : {0.1, 0.03, 0.6})
        {
          for (ReferenceSolution *solution : {&exact, &coarse, &chosen})
            solution->set_time(time);
          EXPECT_NEAR(coarse.get_estimated_error() /
                        relative_distance(coarse.get_flow(), exact.get_flow()),
                      1,
                      0.2);
          EXPECT_LT(relative_distance(chosen.get_flow(), exact.get_flow()), 1e-6);
          EXPECT_LT(chosen.get_estimated_error(), 1e-6);
        }
      EXPECT_GT(first_degree, 5U);
      EXPECT_GT(chosen.get_flow().degree(), first_degree);
      EXPECT_EQ(chosen.get_relative_tolerance(), 1e-11);
      EXPECT_THROW(make({"Discretization/Degree=4",
                         "Error control/Target error=1e-9",
                         "Error control/Maximum degree=5"}),
                   ExcRunFailed);
    }


    TEST(ReferenceSolution, ServesSeveralThreadsAtOnce)
    {
      const ReferenceSolution  shared(data_file("example_2_N31.prm"));
      const std::vector<Point> points = random_points(500);
      const auto               work   = [&] {
        const auto        gradients = shared.gradients_at(points);
        ReferenceSolution own(shared, ReferenceSolution::Field::vorticity);
        own.set_time(0.2);
        return std::pair(gradients, own.values_at(points));
      };
      std::vector<std::future<decltype(work())>> threads(4);
      for (auto &thread : threads)
        thread = std::async(std::launch::async, work);
      const auto expected = work();
      for (auto &thread : threads)
        EXPECT_EQ(thread.get(), expected);
    }


    TEST(ReferenceSolution, NamesALocaleWithADecimalComma)
    {
      struct Comma : std::numpunct<char>
      {
        char
        do_decimal_point() const override
        {
          return ',';
        }
      };
      const std::locale earlier = std::locale::global({std::locale(), new Comma});
      EXPECT_THROW(ReferenceSolution(data_file("compare/flow.prm")), ExcBadInput);
      std::locale::global(earlier);
    }
  } // namespace
} // namespace SphereFlow::Tests
