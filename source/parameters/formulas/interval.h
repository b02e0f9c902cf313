#ifndef sphereflow_parameters_formulas_interval_h
#define sphereflow_parameters_formulas_interval_h

#include "parameters/formulas/ball.h"
#include <cmath>

namespace SphereFlow
{
  /**
   * An Interval encloses the real values of a function on a box. Unlike a Ball, it stays
   * sharp on boxes of any size. Its ends are NaN if the function has no value there.
   */
  struct Interval
  {
    double low  = 0;
    double high = 0;
  };

  /**
   * Return the result of @p operation on numbers, as apply() defines it for balls. A
   * comparison with NaN has no result, since `>=` is the opposite of `<` here.
   */
  inline double
  apply(const Operation operation, const double a, const double b, const double c)
  {
    switch (operation)
      {
        case Operation::add:
          return a + b;
        case Operation::subtract:
          return a - b;
        case Operation::multiply:
          return a * b;
        case Operation::divide:
          return a / b;
        case Operation::power:
          return b == 1 ? a : b == 2 ? a * a : std::pow(a, b);
        case Operation::less:
          return a < b ? 1 : a >= b ? 0 : NAN;
        case Operation::choose:
          return std::isnan(a) ? a : a != 0 ? b : c;
        default:
          return apply(operation, Ball{a}, Ball{b}, Ball{c}).centre;
      }
  }

  /**
   * Return an Interval around the results of @p operation. A product of one object with
   * itself is taken for a square.
   */
  Interval
  apply(Operation operation, const Interval &a, const Interval &b, const Interval &c);
} // namespace SphereFlow

#endif
