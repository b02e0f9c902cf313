#include "parameters/formula_probes.h"

#include <sphereflow/discretization/fields.h>

#include "io/text_file.h"
#include "parameters/formula_syntax.h"

namespace SphereFlow
{
  FormulaProbes::FormulaProbes(const std::string &expressions,
                               const std::string &constants,
                               const unsigned int n_points,
                               const double       radius)
  {
    // The golden angle spreads them evenly.
    for (unsigned int i = 0; i < n_points; ++i)
      points.push_back(radius * Place(std::asin((2. * i + 1) / n_points - 1),
                                      i * dealii::numbers::PI * (3 - std::sqrt(5.)))
                                  .normal);

    std::set<std::string> fields, factors;
    for (const std::string &expression : IO::split(expressions, ';'))
      {
        const TimedParts parts = find_timed_parts(expression);
        has_moving_edge        = has_moving_edge || parts.has_moving_edge;
        fields.insert(expression);
        fields.insert(parts.exponentials.begin(), parts.exponentials.end());
        factors.insert(parts.of_time_alone.begin(), parts.of_time_alone.end());
      }
    for (const std::string &text : fields)
      if (auto formula = std::make_unique<Formula>(text, constants);
          formula->depends_on_time())
        at_points.push_back(std::move(formula));
    for (const std::string &text : factors)
      of_time_alone.push_back(std::make_unique<Formula>(text, constants));
  }


  TimePieces::Signals
  FormulaProbes::operator()(const double time)
  {
    TimePieces::Signals signals;
    for (const std::unique_ptr<Formula> &formula : at_points)
      {
        formula->set_time(time);
        std::vector<double> &values = signals.emplace_back(points.size());
        formula->value_list(points, values, 0);
      }
    for (const std::unique_ptr<Formula> &formula : of_time_alone)
      {
        // Beside a 1, the far tails of a pulse do not count.
        formula->set_time(time);
        signals.push_back({formula->value(points[0], 0), 1});
      }
    return signals;
  }
} // namespace SphereFlow
