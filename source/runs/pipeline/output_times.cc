#include "runs/pipeline/output_times.h"

#include "base/format.h"
#include "io/tables/table_reader.h"

#include <cmath>

namespace SphereFlow
{
  OutputTimes::OutputTimes(const dealii::ParameterHandler &prm,
                           const std::string              &subsection,
                           const RunDescription           &run)
    : start(run.start_time)
    , end(run.end_time)
    , interval(prm.get_double({subsection}, "Interval"))
  {
    const double shortest =
      std::max(1e-7 * (end - start), 1e-13 * std::max(std::abs(start), std::abs(end)));
    if (interval > 0 && interval < shortest)
      throw ExcBadParameter(
        subsection + "/Interval",
        "that makes too many times, or times that are hard to tell apart. Choose " +
          format_rounded(1.01 * shortest) + " or more.");
  }


  double
  OutputTimes::next_after(const double time) const
  {
    if (interval == 0)
      return end;
    const double rounding =
      std::max(1e-9 * std::min(interval, end - start), 1e-15 * std::abs(time));
    const double k     = std::floor((time - start + rounding) / interval) + 1;
    const double exact = start + k * interval;
    // Users mean 0.3, where three times 0.1 is 0.30000000000000004.
    const double short_form = IO::parse_number(format_rounded(exact, 14)).value_or(exact);
    const double slack      = 4e-16 * (std::abs(start) + k * interval);
    const double next       = std::abs(exact) <= slack              ? 0 :
                              std::abs(short_form - exact) <= slack ? short_form :
                                                                      exact;
    return next < end - std::max(rounding, slack) ? next : end;
  }


  Schedule
  OutputTimes::schedule() const
  {
    return [times = *this](const double time) {
      return time < times.end ? times.next_after(time) : HUGE_VAL;
    };
  }
} // namespace SphereFlow
