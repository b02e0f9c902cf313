#include <sphereflow/equations/diagnostics.h>

#include "base/parts.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    using namespace TimeStepping;

    struct Case
    {
      std::string name;
      Scheme      scheme;
    };

    std::ostream &
    operator<<(std::ostream &stream, const Case &test_case)
    {
      return stream << test_case.name;
    }


    /** The system is `u' = (rate + i frequency) u + g(t, u)`, for one complex unknown. */
    class Oscillator : public System
    {
    public:
      using Complex = std::complex<double>;

      Oscillator(const Complex                           linear,
                 std::function<Complex(double, Complex)> g,
                 const double                            kink = never)
        : g(std::move(g))
        , kink(kink)
      {
        diagonal.rates = {linear.real()};
        diagonal.add_complex_block(0, {linear.imag()});
        weights = Vector{1., 1.};
      }

      static Complex
      value(const Integrator &integrator)
      {
        return {integrator.get_state()[0], integrator.get_state()[1]};
      }

      void
      linearize(const Vector & /*u*/) override
      {}

      double
      next_kink(const double time) const override
      {
        return time < kink ? kink : never;
      }

    private:
      void
      compute_remainder(const double time, const Vector &u, Vector &result) override
      {
        const Complex z = g(time, {u[0], u[1]});
        result          = Vector{z.real(), z.imag()};
      }

      void
      compute_remainder_jacobian(const Vector & /*v*/, Vector &result) override
      {
        result = 0;
      }

      std::function<Complex(double, Complex)> g;
      double                                  kink;
    };


    Coefficients
    zonal_force()
    {
      Coefficients force(3);
      force.set(3, 0, 1);
      return force;
    }


    class EachScheme : public testing::TestWithParam<Case>
    {
      void
      SetUp() override
      {
        try
          {
            Integrator::require_available(scheme);
          }
        catch (const ExcBadInput &error)
          {
            GTEST_SKIP() << error.what();
          }
      }

    protected:
      const Scheme scheme     = GetParam().scheme;
      const bool   is_default = scheme == Scheme::exponential_runge_kutta;
    };

    INSTANTIATE_TEST_SUITE_P(Schemes,
                             EachScheme,
                             testing::Values(Case{"default",
                                                  Scheme::exponential_runge_kutta},
                                             Case{"ndf", Scheme::ndf},
                                             Case{"bdf", Scheme::bdf},
                                             Case{"rythmos", Scheme::rythmos_bdf}),
                             [](const auto &info) { return info.param.name; });


    TEST_P(EachScheme, ConvergesToTheReferenceAtDegree31WithAHighOrder)
    {
      ConstantForce force(zonal_force());
      NavierStokes  equations(Model(), 31, &force);
      double        error   = 1;
      double        n_steps = 1;
      double        order   = 0;
      for (const double tolerance : {1e-4, 1e-6, 1e-8, 1e-10})
        {
          const Outcome outcome =
            integrate(equations, reference("random_t0.txt"), 2, scheme, tolerance);
          const double last_error = std::exchange(
            error, relative_distance(outcome.flow, reference("random_N31_t2.txt")));
          const double last_n_steps =
            std::exchange(n_steps, double(outcome.progress.n_steps));
          order = std::log(last_error / error) / std::log(n_steps / last_n_steps);
          std::cout << tolerance << ": error " << error << ", " << n_steps << " steps\n";
          EXPECT_LT(error, last_error / 10);
        }
      EXPECT_LT(error, is_default ? 1.5e-9 : 1e-7);
      EXPECT_GT(order, is_default ? 7 : 4);
    }


    TEST(Schemes, MatchTheReferenceAtDegree100)
    {
      ConstantForce force(zonal_force());
      NavierStokes  equations(Model(), 100, &force);
      const auto    error = [&](const Scheme scheme, const double tolerance) {
        const double value = relative_distance(
          integrate(equations, reference("random_t0.txt"), 2, scheme, tolerance).flow,
          reference("random_N100_t2.txt"));
        std::cout << tolerance << ": error " << value << '\n';
        return value;
      };
      EXPECT_LT(error(Scheme::exponential_runge_kutta, 1e-6), 3e-5);
      EXPECT_LT(error(Scheme::exponential_runge_kutta, 1e-10), 2e-9);
      if (Parts::nox.is_on())
        {
          EXPECT_LT(error(Scheme::ndf, 1e-6), 3e-4);
        }
    }


    TEST(Schemes, TakeAStiffForcedRunInFewSteps)
    {
      if (!Parts::nox.is_on())
        GTEST_SKIP() << "The default scheme is checked against 'ndf'.";
      Model model;
      model.viscosity = 1;
      ConstantForce force(random_field(20));
      NavierStokes  equations(model, 100, &force);
      for (const Coefficients &start : {Coefficients(), reference("random_t0.txt")})
        {
          // The two schemes share no formula, so they cannot both be near a wrong flow.
          const Coefficients expected =
            integrate(equations, start, 10, Scheme::exponential_runge_kutta, 1e-11).flow;
          for (const Scheme scheme : {Scheme::exponential_runge_kutta, Scheme::ndf})
            {
              const Outcome outcome = integrate(equations, start, 10, scheme, 1e-6);
              std::cout << outcome.progress.n_steps << " steps, error "
                        << relative_distance(outcome.flow, expected) << '\n';
              EXPECT_LT(outcome.progress.n_steps, 500U);
              EXPECT_LT(relative_distance(outcome.flow, expected), 1e-7);
            }
        }
    }


    TEST(Schemes, KeepTheirAccuracyFromMildToStiff)
    {
      if (!Parts::nox.is_on())
        GTEST_SKIP() << "The expected values come from 'ndf'.";
      for (const double viscosity : {0.003, 0.03, 0.3, 10.})
        {
          Model model;
          model.viscosity     = viscosity;
          model.rotation_rate = 5;
          ConstantForce force(random_field(10).scaled([](unsigned int) { return 3; }));
          NavierStokes  equations(model, 40, &force);
          const Coefficients expected =
            integrate(equations, reference("random_t0.txt"), 0.5, Scheme::ndf, 1e-13)
              .flow;
          for (const double tolerance : {1e-4, 1e-6, 1e-9})
            {
              const Outcome outcome = integrate(equations,
                                                reference("random_t0.txt"),
                                                0.5,
                                                Scheme::exponential_runge_kutta,
                                                tolerance);
              std::cout << viscosity << ", " << tolerance << ": "
                        << outcome.progress.n_steps << " steps, error "
                        << relative_distance(outcome.flow, expected) << '\n';
              EXPECT_LT(relative_distance(outcome.flow, expected), 10 * tolerance)
                << viscosity;
            }
        }
    }


    TEST(Schemes, TheDefaultHasOrderEight)
    {
      // The solution is exp(sin t + i t), with a remainder that is nonlinear and depends
      // on time.
      const std::complex<double> linear(-1.5, 2);
      const auto                 exact = [](const double t) {
        return std::exp(std::complex(std::sin(t), t));
      };
      Oscillator system(linear, [&](const double t, const std::complex<double> u) {
        return (std::complex(std::cos(t), 1.) - linear) * exact(t) +
               0.3 * (u * u - exact(t) * exact(t));
      });
      const auto error = [&](const int n_steps) {
        Settings   settings{Scheme::exponential_runge_kutta, 1};
        const auto integrator = Integrator::create(system, settings, 0, Vector{1., 0.});
        integrator->advance_to(0.01); // Let the step size grow past the outputs'.
        for (int k = 1; k <= n_steps; ++k)
          integrator->advance_to(0.01 + 3. * k / n_steps);
        return std::abs(Oscillator::value(*integrator) - exact(3.01));
      };
      EXPECT_NEAR(std::log2(error(8) / error(16)), 8, 0.6);
    }


    TEST_P(EachScheme, FollowsAStiffModeWithAMovingEquilibrium)
    {
      const std::complex<double> linear(-1e6, 3);
      const auto                 exact = [](const double t) {
        return std::complex(2 + std::cos(t), std::sin(3 * t));
      };
      Oscillator system(linear, [&](const double t, std::complex<double>) {
        return std::complex(-std::sin(t), 3 * std::cos(3 * t)) - linear * exact(t);
      });
      const auto integrator =
        Integrator::create(system, {scheme, 1e-8}, 0, Vector{3., 0.});
      integrator->advance_to(5);
      EXPECT_LT(std::abs(Oscillator::value(*integrator) - exact(5)), 1e-7);
      EXPECT_LT(integrator->get_progress().n_steps, 600U);
    }


    TEST_P(EachScheme, LandsOnAJumpAndSeesEachSideOfIt)
    {
      for (const bool jump_belongs_to_the_left : {true, false})
        {
          Oscillator system(
            0,
            [&](const double t, std::complex<double>) {
              return (jump_belongs_to_the_left ? t <= 0.7 : t < 0.7) ? 1 : -2;
            },
            0.7);
          const auto integrator =
            Integrator::create(system, {scheme, 1e-3}, 0, Vector{1., 0.});
          bool has_landed = false;
          while (integrator->get_time() < 1)
            {
              integrator->step(1);
              has_landed = has_landed || integrator->get_time() == 0.7;
            }
          EXPECT_TRUE(has_landed);
          EXPECT_NEAR(Oscillator::value(*integrator).real(), 1.1, 1e-12);
          EXPECT_EQ(integrator->get_progress().n_rejected_steps, 0U);
        }
    }


    TEST_P(EachScheme, StopsAtABlowUpWithTheLastGoodState)
    {
      Oscillator system(0, [](double, const std::complex<double> u) { return u * u; });
      Settings   settings{scheme, 1e-8};
      settings.minimum_step = 1e-8;
      const auto integrator = Integrator::create(system, settings, 0, Vector{1., 0.});
      EXPECT_THROW(integrator->advance_to(2), ExcRunFailed);
      EXPECT_NEAR(integrator->get_time(), 1, 1e-4);
      EXPECT_TRUE(std::isfinite(Oscillator::value(*integrator).real()));
    }


    TEST_P(EachScheme, ReleasesTheTimeWhenTheForceThrows)
    {
      bool       fails = true;
      Oscillator system(
        0,
        [&](const double t, std::complex<double>) {
          return fails && t > 0.3 ? throw std::domain_error("no data") : t;
        },
        0.7);
      const auto integrator =
        Integrator::create(system, {scheme, 1e-6}, 0, Vector{1., 0.});
      EXPECT_ANY_THROW(integrator->advance_to(1));
      fails = false;
      Vector result(2);
      system.remainder(5, integrator->get_state(), result);
      EXPECT_EQ(result[0], 5);
    }


    TEST(System, GivesAResultItsSizeAndRefusesAnArgumentOfAnother)
    {
      NavierStokes equations(Model(), 20);
      const Vector u = equations.to_state(random_field(20));
      equations.linearize(u);
      using Call = std::function<void(const Vector &, Vector &)>;
      for (const Call &call : std::vector<Call>{
             [&](auto &v, auto &result) { equations.remainder(0, v, result); },
             [&](auto &v, auto &result) { equations.right_hand_side(0, v, result); },
             [&](auto &v, auto &result) { equations.jacobian(v, result); },
             [&](auto &v, auto &result) { equations.jacobian_adjoint(v, result); },
             [&](auto &v, auto &result) {
               equations.precondition(1, 1, v, result);
             }})
        {
          Vector expected(u.size()), empty;
          call(u, expected);
          call(u, empty);
          EXPECT_EQ(empty, expected);
          EXPECT_THROW(call(Vector(3), expected), std::invalid_argument);
        }
      EXPECT_THROW(equations.linearize(Vector()), std::invalid_argument);
    }


    TEST_P(EachScheme, LeavesRestAtRest)
    {
      NavierStokes  equations(Model(), 5);
      const Outcome outcome = integrate(equations, Coefficients(), 1e6, scheme, 1e-6);
      EXPECT_EQ(l2_norm(outcome.flow), 0);
      EXPECT_LT(outcome.progress.n_steps, 200U);
    }


    TEST_P(EachScheme, DampsRigidRotationByTheViscousOperator)
    {
      for (const auto &[viscous_operator, rate] : {std::pair{ViscousOperator::hodge, 4},
                                                   {ViscousOperator::bochner, 2},
                                                   {ViscousOperator::deformation, 0}})
        {
          Model model;
          model.viscosity        = 0.1;
          model.viscous_operator = viscous_operator;
          NavierStokes       equations(model, 6);
          const Coefficients start = random_field(1);
          EXPECT_NEAR(energy(integrate(equations, start, 2, scheme, 1e-11).flow) /
                        energy(start),
                      std::exp(-rate * 0.1 * 2),
                      1e-8);
        }
    }


    TEST_P(EachScheme, ResumesFromARecord)
    {
      ConstantForce force(zonal_force());
      NavierStokes  equations(Model(), 20, &force);
      const Vector  start = equations.to_state(reference("random_t0.txt"));
      const auto    first = Integrator::create(equations, {scheme, 1e-8}, 0, start);
      for (int step = 0; step < 17; ++step)
        first->step(1);
      Record record;
      first->save(record);
      first->advance_to(1);

      const auto second = Integrator::create(equations, {scheme, 1e-8}, 0, start);
      second->load(record);
      second->advance_to(1);
      EXPECT_LE(relative_distance(equations.to_coefficients(second->get_state()),
                                  equations.to_coefficients(first->get_state())),
                scheme == Scheme::rythmos_bdf ? 1e-5 : 0);
    }
  } // namespace
} // namespace SphereFlow::Tests
