#include "runs/error_control/valleys.h"

#include <sphereflow/discretization/norms.h>

#include "runs/error_control/twin.h"

namespace SphereFlow
{
  Valleys::Valleys(const Problem &problem)
    : problem(problem)
  {}


  void
  Valleys::explore(const double time, const double enough)
  {
    const Context &context = problem.context;
    // The steps are short enough to find the peaks of a flow that any step would get
    // right.
    const double longest =
      ((context.end_time > context.start_time ? context.end_time : time) -
       context.start_time) /
      128;
    const auto next_after = [&](const double now) {
      return now + std::max(longest, (now - context.start_time) / 128);
    };
    const auto note = [&] {
      return (norms[scout->get_time()] = l2_norm(scout->velocity())) < enough;
    };
    try
      {
        if (problem.manufactured)
          {
            for (double norm = 0; !has_failed && norm < enough &&
                                  (norms.empty() || norms.rbegin()->first < time);)
              {
                const double next =
                  norms.empty() ? context.start_time : next_after(norms.rbegin()->first);
                norm        = problem.manufactured->rough_norm(next);
                norms[next] = norm;
              }
            return;
          }
        if (!scout && !has_failed)
          {
            scouts_problem =
              plain_variant(problem,
                            {std::min(context.stated_degree, 32U),
                             1e-6,
                             problem.settings.absolute_tolerance},
                            {{"Time integration/Scheme", "exponential runge kutta"}});
            scout.emplace(*scouts_problem,
                          scouts_problem->context.model,
                          scouts_problem->force.get(),
                          without_end(*scouts_problem));
            note();
          }
        if (!has_failed)
          scout->advance(time, {[&] { return next_after(scout->get_time()); }, note});
      }
    // A model may insist on its degree, and a force may have no value after the end time.
    catch (const ExcBadInput &)
      {
        has_failed = true;
      }
    catch (const ExcRunFailed &)
      {
        has_failed = true;
      }
  }


  double
  Valleys::largest_between(const double begin, const double end) const
  {
    double largest = 0;
    for (auto step = norms.lower_bound(begin); step != norms.upper_bound(end); ++step)
      largest = std::max(largest, step->second);
    return largest;
  }


  double
  Valleys::scale_at_start(const double norm)
  {
    const double start = problem.context.start_time, end = problem.context.end_time;
    if (norm == 0 || end == start)
      return norm;
    const double soon = start + (end - start) / 128;
    explore(soon, HUGE_VAL);
    if (norm > 1e-11 * largest_between(start, soon))
      return norm;
    explore(end, HUGE_VAL);
    return largest_between(start, end);
  }


  double
  Valleys::scale(const double time, const double norm)
  {
    const double start = problem.context.start_time;
    if (!problem.is_driven())
      return norm;
    if (time <= start)
      return scale_at_start(norm);
    explore(time, HUGE_VAL);
    const double before = largest_between(start, time);
    const auto   next   = norms.lower_bound(time);
    if (!(4 * norm < before) || next == norms.end())
      return norm;

    const double horizon = time + (time - start);
    if (largest_between(time, horizon) < before)
      explore(horizon, before);
    const double rim = std::min(before, largest_between(time, horizon));
    // A flow that stays small for long has decayed, and does not pass through zero.
    const double near =
      std::max((time - start) / 4, 2 * (next->first - std::prev(next)->first));
    if (32 * std::min(largest_between(time - near, time),
                      largest_between(time, time + near)) <
        rim)
      return norm;
    // The scout must be low there too, since it may be a poor picture of a turbulent
    // flow.
    return 4 * norm < rim && 2 * std::min(next->second, std::prev(next)->second) < rim ?
             rim :
             norm;
  }
} // namespace SphereFlow
