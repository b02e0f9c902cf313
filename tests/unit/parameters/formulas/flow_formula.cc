// A formula that is interpolated in time agrees with its projection at that time.

#include <sphereflow/parameters/flow_formula.h>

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
        {"Vorticity", "z + 1 / (1 + (100 * " + square + " + (100 * t - 250)^2)^20)"},
        {"Vorticity", "z + 2^(-1e4 * " + square + " - ((t - 2.5) / 1e-3)^2)"},
        {"Vorticity",
         "z + 1e-9 / (1e-9 + " + square + "^2 + (t - 2.5)^2 * (t - 2.5)^2)"}};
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
      const std::string text    = "z * if(t < 30, sin(t), 2)";
      FlowFormula       formula = flow_formula("Vorticity", text);
      unsigned int      n_calls = 0;
      TimePieces        pieces(
        [&](const double time) { return ++n_calls, formula.project(time); },
        FormulaBounds(read_expressions(text, ""), GaussRectangleRule(10), 1));
      for (unsigned int i = 0; i < 5000; ++i)
        {
          const double       time = 0.01 * i;
          const Coefficients value =
            time < 30 ? pieces.value(time, 0, 30) : pieces.value(time, 30, HUGE_VAL);
          ASSERT_LT(l2_distance(value, formula.project(time)), 1e-12);
        }
      EXPECT_LT(n_calls, 5000 / 30);
    }


    TEST(FormulasInTime, ShowTheirPulses)
    {
      for (const char *text :
           {"z * exp(-((t - 0.3) / 1e-4)^2 * 4 * log(2))",
            "x * sin(t) + z / (1 + ((t - 0.3) / 0.5e-4)^2)",
            "x + z / cosh((t - 0.3) / 0.567e-4)^2",
            "z * (tanh((t - 0.29995) / 1e-6) - tanh((t - 0.30005) / 1e-6))",
            "z * (1 + tanh((t - 0.29995) / 1e-6)) * (1 - tanh((t - 0.30005) / 1e-6))",
            "z * if(rint(t * 1e4) == 3000, 1, 0)",
            "z * exp(-(t * t - 0.6 * t + 0.09) * 4e8 * log(2))",
            "z * (100 * t + exp(-((t - 0.3) / 0.6e-4)^2))",
            "x + 1e-6 * z * (abs(t - 0.3) < 0.5e-4)",
            "(t > 0.29995) * (t < 0.30005) * (z > 0.9)"})
        {
          const FlowFormula                     formula = flow_formula("Vorticity", text);
          const std::vector<FlowFormula::Pulse> pulses  = formula.find_pulses(0, 1);
          ASSERT_EQ(pulses.size(), 1U) << text;
          EXPECT_NEAR(pulses[0].time, 0.3, 2e-5) << text;
          EXPECT_NEAR(pulses[0].width, 1e-4, 3e-5) << text;
          EXPECT_TRUE(formula.may_have_pulses());
        }
      for (const char *text : {"z * sin(500 * t)",
                               "z * (t > 0.3) + x * abs(t - 0.6)",
                               "z * tanh(1e3 * (t - 0.3))",
                               "z / (1 + exp(1e4 * (0.3 - t)))",
                               "z * exp(-((t - 0.5) / 0.1)^2)",
                               "exp(100 * (cos(lon - 50 * t) - 1))",
                               "max(0, cos(lon - 20 * t))",
                               "z * sin(1e6 * t)",
                               "z * floor(1000 * t)",
                               "z * abs(sin(40 * t))",
                               "z * sqrt(t)"})
        EXPECT_TRUE(flow_formula("Vorticity", text).find_pulses(0, 1).empty()) << text;
    }
  } // namespace
} // namespace SphereFlow::Tests
