// A formula that is interpolated in time agrees with its projection at that time.

#include <sphereflow/parameters/flow_formula.h>

#include "parameters/formulas/formula_syntax.h"
#include "parameters/formulas/time_pieces.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    FlowFormula
    flow_formula(const std::string &entry, const std::string &text)
    {
      dealii::ParameterHandler prm;
      FlowFormula::declare_parameters(prm);
      prm.set(entry, text);
      return {prm, 10, GaussRectangleRule(10), 1};
    }


    TEST(FormulasInTime, AreRightAtEveryTime)
    {
      // This spot lies around a node of the quadrature, and is far smaller than the gaps
      // between the probes.
      const Point       node   = QGaussRectangle(GaussRectangleRule(10)).point(100);
      const std::string square = "((x - " + std::to_string(node[0]) + ")^2 + (y - " +
                                 std::to_string(node[1]) + ")^2 + (z - " +
                                 std::to_string(node[2]) + ")^2)";
      const std::vector<std::pair<std::string, std::string>> cases = {
        {"Velocity", "cos(lat) * sin(2 * lon - t); exp(z * cos(3 * t))"},
        {"Stream function", "t^3 * x * y"},
        {"Vorticity", "exp(-20 * t) * z"},
        {"Vorticity", "z + if(t > 2.5, x, 0) + abs(t - 1) * y"},
        {"Vorticity", "z + x * tanh(1e7 * (t - 2.4999))"},
        {"Vorticity", "z + x * exp(-((t - 2.5) / 1e-3)^2)"},
        {"Vorticity", "x * sqrt(3.1 - t)"},
        {"Vorticity", "z + (lon > t) * (lon < t + 0.1)"},
        {"Vorticity", "z + (" + square + " < 1e-4) * (t > 2.499 & t < 2.501)"},
        {"Vorticity", "z + (" + square + " < 1e-4) * cos(lon - t)"},
        {"Vorticity", "z + exp(-1e4 * " + square + ") * exp(-((t - 2.5) / 1e-2)^2)"},
        {"Vorticity", "z + exp(-1e4 * " + square + " - ((t - 2.5) / 1e-2)^2)"},
        {"Vorticity", "z + tanh(1e4 * (0.01 - " + square + " - (100 * t - 250)^2))"},
        {"Vorticity", "z + exp(-(100 * " + square + " + (100 * t - 250)^2)^4)"},
        {"Vorticity", "z + 1 / (1 + (100 * " + square + " + (100 * t - 250)^2)^20)"}};
      for (const auto &[entry, text] : cases)
        {
          FlowFormula formula = flow_formula(entry, text);
          for (const double time :
               {0., 1e-3, 0.3, 1., 1.7, 2.4999, 2.5, 2.5005, 2.51, 3.})
            EXPECT_LE(l2_distance(formula.interpolate(time, 0, HUGE_VAL),
                                  formula.project(time)),
                      1e-11 * l2_norm(formula.project(time)))
              << text << " at t = " << time;
        }
    }


    TEST(FormulasInTime, DoNotDependOnEarlierCalls)
    {
      const std::string text = "sin(5 * t + x) + (t > 2) * y";
      FlowFormula       used = flow_formula("Vorticity", text);
      for (const double time : {0.1, 7., 1.99, 2.01, 1.5, 300., 0.1})
        EXPECT_EQ(
          used.interpolate(time, 0, HUGE_VAL).get_vector(),
          flow_formula("Vorticity", text).interpolate(time, 0, HUGE_VAL).get_vector());
    }


    TEST(FormulasInTime, AreRefusedOnlyWhereTheyHaveNoValue)
    {
      FlowFormula formula = flow_formula("Vorticity", "z * log(2 - t)");
      EXPECT_LT(relative_distance(formula.interpolate(1.9, 0, HUGE_VAL),
                                  formula.project(1.9)),
                1e-12);
      EXPECT_THROW(formula.interpolate(2.1, 0, HUGE_VAL), ExcBadInput);
    }


    TEST(FormulasInTime, NeedFewProjectionsWhereTheyAreSmooth)
    {
      const Coefficients field   = random_field(3);
      unsigned int       n_calls = 0;
      const auto         factor  = [](const double time) {
        return time < 30 ? std::sin(time) : 2;
      };
      const auto exact = [&](const double time) {
        return field.scaled([&](unsigned int) { return factor(time); });
      };
      TimePieces pieces([&](const double time) { return ++n_calls, exact(time); },
                        [&](const double time) {
                          return TimePieces::Signals{{{factor(time)}}};
                        });
      for (unsigned int i = 0; i < 5000; ++i)
        {
          const double       time = 0.01 * i;
          const Coefficients value =
            time < 30 ? pieces.value(time, 0, 30) : pieces.value(time, 30, HUGE_VAL);
          ASSERT_LT(l2_distance(value, exact(time)), 1e-12 * l2_norm(field));
        }
      EXPECT_LT(n_calls, 5000 / 30);
    }


    TEST(FormulasInTime, ShowTheirTimedParts)
    {
      const TimedParts parts =
        find_timed_parts("if(t < 1, sin (2 * t), abs(x)) * exp(lat - t) + (y > 0)");
      EXPECT_EQ(parts.of_time_alone, (std::vector<std::string>{"t < 1", "sin (2 * t)"}));
      EXPECT_EQ(parts.exponentials, std::vector<std::string>{"exp(lat - t)"});
      EXPECT_FALSE(parts.has_moving_edge);
      for (const char *text :
           {"x > t", "max(x, sin(t))", "if(x * t, 1, 0)", "abs(cos(lon - t))"})
        EXPECT_TRUE(find_timed_parts(text).has_moving_edge) << text;
    }
  } // namespace
} // namespace SphereFlow::Tests
