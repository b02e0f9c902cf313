// An Expression has the values of deal.II's parser, and its balls enclose them.

#include "parameters/formulas/expression.h"

#include <sphereflow/parameters/formula.h>

#include "base/text.h"
#include "parameters/formulas/formula_bounds.h"
#include "support.h"

#include "parameters/formulas/level_set_formula.h"
#include <random>
#include <regex>

namespace SphereFlow::Tests
{
  namespace
  {
    /**
     * Return a random expression without needless brackets, so that precedence decides.
     */
    std::string
    random_expression(std::mt19937 &generator, const unsigned int depth)
    {
      const auto any_of = [&](const std::string &list) {
        const std::vector<std::string> words = split(list, ' ');
        return words[generator() % words.size()];
      };
      const auto inner = [&] {
        return random_expression(generator, depth - 1);
      };
      switch (depth == 0 ? 0 : generator() % 8)
        {
          case 0:
            return any_of("t t t -t x -y z lat lon 0.7 2 1.3 pi");
          case 1:
          case 2:
            return any_of("sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh "
                          "acosh atanh exp ln log log2 log10 sqrt abs sign int rint ceil "
                          "floor erfc -sin") +
                   "(" + inner() + ")";
          case 3:
            return any_of("min max sum avg pow atan2") + "(" + inner() + ", " + inner() +
                   ")";
          case 4:
            return generator() % 2 == 0 ?
                     "if(" + inner() + ", " + inner() + ", " + inner() + ")" :
                     inner() + " ? " + inner() + " : " + inner();
          default:
            return inner() + " " + any_of("+ - * / ^ + - * / ^ < > <= >= & && | ||") +
                   " " + inner();
        }
    }


    TEST(Expressions, GiveALevelSetItsValuesItsSlopesAndItsZeros)
    {
      std::mt19937 generator(2);
      unsigned int n_smooth = 0, n_cleared = 0;
      for (unsigned int trial = 0; trial < 2000; ++trial)
        {
          const std::string text =
            std::regex_replace(random_expression(generator, 1 + trial % 3),
                               std::regex("\\b(t|lat|lon)\\b"),
                               trial % 2 == 0 ? "y" : "x");
          const Point    point(0.37, -0.61, 0.83), step(1e-6, 2e-6, -1e-6);
          const LevelSet level_set     = read_level_set(text, "");
          const auto [value, gradient] = level_set.value_and_gradient(point);
          if (!(std::abs(value) + gradient.norm() < 1e3))
            continue;
          try
            {
              const Formula formula(text, "");
              ASSERT_NEAR(value, formula.value(point, 0), 1e-10) << text;
              const double ahead = formula.value(point + step, 0) - value;
              if (std::abs(ahead + formula.value(Point(point - step), 0) - value) < 1e-9)
                {
                  ASSERT_NEAR(gradient * step, ahead, 1e-9) << text;
                  ++n_smooth;
                }
            }
          catch (
            const ExcBadInput &) // The parser has no value where a factor 0 hides a NaN.
            {
              continue;
            }

          // A cube in whose corners the sign changes must not be cleared.
          const LevelSet shifted = read_level_set("(" + text + ") - 0.4", "");
          const double   edge    = trial % 4 < 2 ? 0.3 : 3;
          const Point    corner  = point - edge / 2 * dealii::Tensor<1, 3>({1, 1, 1});
          if (shifted.may_vanish(corner, edge))
            continue;
          ++n_cleared;
          for (const Point &direction : random_points(20))
            ASSERT_FALSE(shifted.value(point + edge / 2 * direction) * (value - 0.4) < 0)
              << text;
        }
      EXPECT_GT(n_smooth, 1000U);
      EXPECT_GT(n_cleared, 400U);
    }


    TEST(Expressions, EncloseTheValuesOfTheParser)
    {
      std::mt19937 generator(1);
      const Place  place(0.4, 2.1);
      const auto   coordinates = coordinates_of(0.4, 2.1, 1);
      unsigned int n_bounded   = 0;
      for (unsigned int trial = 0; trial < 3000; ++trial)
        {
          const std::string text = random_expression(generator, 1 + trial % 3);
          Formula           formula(text, "");
          Expression        expression(text, {{"pi", pi}});
          const double      time = 0.37, half = trial % 2 == 0 ? 0.1 : 0.01;
          expression.set_time({time, half, 3 * half});
          const Ball ball = expression.at(coordinates);
          if (!(std::abs(ball.centre) + ball.far < 1e6))
            continue;

          // The differences of order 4 are bounded by the values in the disc.
          std::vector<double> values;
          try
            {
              for (int k = -2; k <= 2; ++k)
                {
                  formula.set_time(time + k * half / 2);
                  values.push_back(formula.value(place.normal, 0));
                }
            }
          catch (const ExcBadInput &)
            {
              continue;
            }
          ++n_bounded;
          const double rounding = 1e-9 * (1 + std::abs(ball.centre));
          ASSERT_NEAR(values[2], ball.centre, rounding) << text;
          for (const double value : values)
            ASSERT_NEAR(value, ball.centre, ball.near + rounding) << text;
          ASSERT_NEAR(values[0] - 4 * values[1] + 6 * values[2] - 4 * values[3] +
                        values[4],
                      0,
                      24 * ball.far / 256 + rounding)
            << text;
        }
      EXPECT_GT(n_bounded, 2000U);
    }


    TEST(Expressions, HaveTheTimeDerivativesOfTheParsersValues)
    {
      std::mt19937 generator(2);
      const Place  place(0.4, 2.1);
      unsigned int n_changing = 0;
      for (unsigned int trial = 0; trial < 3000; ++trial)
        {
          const std::string text = random_expression(generator, 1 + trial % 3);
          Expression        expression(text, {{"pi", pi}});
          expression.set_time({0.37, 0.01, 0.03});
          // Differences are accurate only where the bounds show the formula to be smooth.
          if (const Ball ball = expression.at(coordinates_of(0.4, 2.1, 1));
              !(std::abs(ball.centre) + ball.far < 100))
            continue;
          Formula formula(text, "");
          double  difference = 0;
          try
            {
              for (const auto &[step, weight] :
                   {std::pair{-2, 1}, {-1, -8}, {1, 8}, {2, -1}})
                {
                  formula.set_time(0.37 + step * 1e-4);
                  difference += weight * formula.value(place.normal, 0) / 12e-4;
                }
            }
          catch (const ExcBadInput &)
            {
              continue;
            }
          expression.differentiate();
          expression.set_time({0.37});
          // A derivative that is not finite is refused, which is no wrong answer.
          if (const double found = expression.at(coordinates_of(0.4, 2.1, 1)).centre;
              std::isfinite(found))
            {
              ASSERT_NEAR(found, difference, 1e-7 * (1 + std::abs(difference))) << text;
              n_changing += std::abs(found) > 1e-6 ? 1 : 0;
            }
        }
      EXPECT_GT(n_changing, 600U);
    }


    TEST(Expressions, KnowWhetherAnEdgeMoves)
    {
      for (const char *text :
           {"x > t", "max(x, sin(t))", "if(x * t, 1, 0)", "abs(cos(lon - t))"})
        EXPECT_TRUE(Expression(text, {}).has_moving_edge()) << text;
      for (const char *text : {"if(t < 1, sin(2 * t), abs(x)) * exp(lat - t) + (y > 0)",
                               "(t > 1 && x > 0) * z"})
        EXPECT_FALSE(Expression(text, {}).has_moving_edge()) << text;
    }
  } // namespace
} // namespace SphereFlow::Tests
