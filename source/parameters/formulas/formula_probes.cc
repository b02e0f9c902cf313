#include "parameters/formulas/formula_probes.h"

#include "base/text.h"
#include "discretization/sampling.h"
#include "parameters/formulas/formula_syntax.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Return whether a positive function has so narrow a peak that it falls between the
     * points at which @p values were taken.
     */
    bool
    is_too_narrow(const std::vector<double> &values)
    {
      const double least = 1e-6 * *std::max_element(values.begin(), values.end());
      return std::count_if(values.begin(), values.end(), [&](const double value) {
               return value > least;
             }) < 3;
    }
  } // namespace


  FormulaProbes::FormulaProbes(const std::string &expressions,
                               const std::string &constants,
                               const unsigned int n_points,
                               const double       radius)
    : points(evenly_spread_points(n_points))
  {
    for (dealii::Point<3> &point : points)
      point *= radius;

    std::map<std::string, bool> fields;
    std::set<std::string>       factors;
    for (const std::string &expression : split(expressions, ';'))
      {
        const TimedParts parts = find_timed_parts(expression);
        has_moving_edge        = has_moving_edge || parts.has_moving_edge;
        fields.emplace(expression, false);
        for (const std::string &text : parts.exponentials)
          fields[text] = true;
        factors.insert(parts.of_time_alone.begin(), parts.of_time_alone.end());
      }
    for (const auto &[text, is_exponential] : fields)
      if (auto formula = std::make_unique<Formula>(text, constants);
          formula->depends_on_time())
        at_points.emplace_back(std::move(formula), is_exponential);
    for (const std::string &text : factors)
      of_time_alone.push_back(std::make_unique<Formula>(text, constants));
  }


  TimePieces::Signals
  FormulaProbes::operator()(const double time)
  {
    TimePieces::Signals signals;
    for (const auto &[formula, is_exponential] : at_points)
      {
        formula->set_time(time);
        std::vector<double> &values = signals.values.emplace_back(points.size());
        formula->value_list(points, values, 0);
        signals.are_blind =
          signals.are_blind || (is_exponential && is_too_narrow(values));
      }
    for (const std::unique_ptr<Formula> &formula : of_time_alone)
      {
        // The signal gets a second entry 1, beside which the far tails of a pulse do not
        // count.
        formula->set_time(time);
        signals.values.push_back({formula->value(points[0], 0), 1});
      }
    return signals;
  }
} // namespace SphereFlow
