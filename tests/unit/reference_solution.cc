#include <sphereflow/simulator/reference_solution.h>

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
  } // namespace
} // namespace SphereFlow::Tests
