#include "problem/simulation.h"

#include "runs/all_parameters.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    Problem::Pointer
    turbulent_problem(const std::vector<std::string> &overrides = {})
    {
      const Parameters parameters(declare_all_parameters,
                                  data_file("example_2_N31.prm"),
                                  overrides);
      return Problem::make(parameters)
        ->variant({{"Discretization/Degree", "10"},
                   {"Time integration/Relative tolerance", "1e-7"}});
    }


    TEST(Simulation, SolvesTheModelThatItIsGivenFromAnyStart)
    {
      // Without advection, rotation and force, each degree decays at its own rate.
      const Problem::Pointer problem = turbulent_problem({"Particles/Number=2"});
      Model                  stokes;
      stokes.advection     = false;
      stokes.rotation_rate = 0;
      stokes.viscosity     = 0.1;
      Simulation         simulation(*problem, stokes, nullptr, problem->settings);
      const Coefficients start = random_field(10);
      simulation.start_from(1, start);
      simulation.advance(1.5);

      const Postprocess::Snapshot snapshot = simulation.snapshot(0);
      const auto                  decay    = [](const unsigned int l) {
        return std::exp(-0.05 * l * (l + 1));
      };
      EXPECT_EQ(snapshot.time, 1.5);
      EXPECT_LT(relative_distance(snapshot.flow, start.scaled(decay)), 1e-14);
      EXPECT_EQ(l2_norm(snapshot.force), 0);
      EXPECT_TRUE(snapshot.passengers.empty());
    }


    TEST(Simulation, TakesTheSameStepsHoweverItIsWatchedStoppedOrSaved)
    {
      const Problem::Pointer problem = turbulent_problem();
      Simulation             plain(*problem), watched(*problem), loaded(*problem);
      plain.advance(1);

      std::size_t n_steps = 0;
      watched.advance(1, {{}, [&] {
                            return ++n_steps < 3;
                          }});
      EXPECT_EQ(watched.get_progress().n_steps, 3U);
      watched.advance(0.5, {[] {
                        return 1.;
                      }});
      EXPECT_GT(watched.get_time(), 0.5);
      EXPECT_LT(watched.get_time(), 1);

      Record record;
      watched.save(record);
      loaded.load(record);
      loaded.advance(1);
      EXPECT_EQ(loaded.state(), plain.state());
      EXPECT_EQ(loaded.n_evaluations(), plain.n_evaluations());
    }


    TEST(Simulation, TellsOfAFailedStepAndOfNoOtherError)
    {
      const Problem::Pointer problem    = turbulent_problem();
      unsigned int           n_failures = 0;
      const auto             count      = [&](const ExcRunFailed &) {
        ++n_failures;
      };
      const auto refuse = []() -> bool {
        throw ExcRunFailed("The disk is full.");
      };
      Simulation sound(*problem);
      EXPECT_THROW(sound.advance(1, {{}, refuse, count}), ExcRunFailed);
      EXPECT_EQ(n_failures, 0U);

      ConstantForce force(
        random_field(10).scaled([](unsigned int) { return std::nan(""); }));
      Simulation doomed(*problem, problem->context.model, &force, problem->settings);
      EXPECT_THROW(doomed.advance(1, {{}, {}, count}), ExcRunFailed);
      EXPECT_EQ(n_failures, 1U);
      EXPECT_EQ(l2_distance(doomed.flow(), problem->initial_flow), 0);
    }
  } // namespace
} // namespace SphereFlow::Tests
