#include "parameters/formulas/interval.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow
{
  namespace
  {
    constexpr Interval all_numbers{-HUGE_VAL, HUGE_VAL};

    bool
    contains(const Interval &a, const double number)
    {
      return a.low <= number && number <= a.high;
    }


    /**
     * Return the least Interval around @p a and @p b, of which an end that is NaN drops
     * out.
     */
    Interval
    hull_of(const Interval &a, const Interval &b)
    {
      return {std::fmin(std::fmin(a.low, a.high), std::fmin(b.low, b.high)),
              std::fmax(std::fmax(a.low, a.high), std::fmax(b.low, b.high))};
    }


    Interval
    times(const Interval &a, const Interval &b)
    {
      return hull_of({a.low * b.low, a.low * b.high}, {a.high * b.low, a.high * b.high});
    }


    Interval
    raised(Interval a, const double exponent)
    {
      if (exponent != std::round(exponent) && a.high >= 0)
        a.low = std::max(a.low, 0.);
      const Interval ends{std::pow(a.low, exponent), std::pow(a.high, exponent)};
      if (!contains(a, 0))
        return hull_of(ends, ends);
      return exponent < 0 && a.low < 0 ?
               all_numbers :
               hull_of(ends, {std::pow(0., exponent), ends.high});
    }


    Interval
    sine_of(const Interval &a)
    {
      const auto has_angle = [&](const double angle) {
        return std::ceil((a.low - angle) / (2 * M_PI)) <= (a.high - angle) / (2 * M_PI);
      };
      const double first = std::sin(a.low);
      return hull_of({first, std::sin(a.high)},
                     {has_angle(-M_PI / 2) ? -1 : first,
                      has_angle(M_PI / 2) ? 1 : first});
    }
  } // namespace


  Interval
  apply(const Operation operation,
        const Interval &a,
        const Interval &b,
        const Interval &c)
  {
    switch (operation)
      {
        case Operation::add:
          return {a.low + b.low, a.high + b.high};
        case Operation::subtract:
          return {a.low - b.high, a.high - b.low};
        case Operation::multiply:
          return &a == &b ?
                   Interval{contains(a, 0) ? 0 : std::min(a.low * a.low, a.high * a.high),
                            std::max(a.low * a.low, a.high * a.high)} :
                   times(a, b);
        case Operation::divide:
          return times(a, raised(b, -1));
        case Operation::power:
          if (b.low == b.high)
            return raised(a, b.low);
          return a.low < 0 ? all_numbers : hull_of(raised(a, b.low), raised(a, b.high));
        case Operation::log:
          return {a.low <= 0 && a.high >= 0 ? -HUGE_VAL : std::log(a.low),
                  std::log(a.high)};
        case Operation::sin:
          return sine_of(a);
        case Operation::cos:
          return sine_of({a.low + M_PI / 2, a.high + M_PI / 2});
        case Operation::less:
          return {a.high < b.low ? 1. : 0., a.low < b.high ? 1. : 0.};
        case Operation::equal:
          return {a.low == b.high && a.high == b.low ? 1. : 0.,
                  a.low <= b.high && b.low <= a.high ? 1. : 0.};
        case Operation::choose:
          return !contains(a, 0) ? b : a.low == a.high ? c : hull_of(b, c);
        default: // All other operations are monotonic.
          {
            const Interval ends{apply(operation, a.low, 0., 0.),
                                apply(operation, a.high, 0., 0.)};
            return hull_of(ends, ends);
          }
      }
  }
} // namespace SphereFlow
