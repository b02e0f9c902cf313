#include "parameters/formulas/ball.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow
{
  namespace
  {
    double
    lowest_of(const Ball &a)
    {
      return std::fmax(std::fmax(a.least, std::abs(a.centre) - a.far), 0);
    }


    Ball
    sum_of(const Ball &a, const Ball &b, const double sign)
    {
      return {a.centre + sign * b.centre,
              a.near + b.near,
              a.far + b.far,
              std::fmax(lowest_of(a) - std::abs(b.centre) - b.far,
                        lowest_of(b) - std::abs(a.centre) - a.far)};
    }


    /** Return the Ball about @p centre whose radii @p spread makes of those of @p a. */
    template <typename Spread>
    Ball
    around(const double  centre,
           const Ball   &a,
           const Spread &spread,
           const double  least = 0)
    {
      return a.is_exact() ? Ball{centre} :
                            Ball{centre, spread(a.near), spread(a.far), least};
    }


    /**
     * Return the Ball of a step function, which is exact unless it @p may_jump by up to
     * @p height.
     */
    Ball
    of_step(const double centre, const bool may_jump, const double height = HUGE_VAL)
    {
      return may_jump ? Ball{centre, height, HUGE_VAL} : Ball{centre};
    }


    Ball
    product_of(const Ball &a, const Ball &b)
    {
      const auto times = [](const double x, const double y) {
        return x == 0 || y == 0 ? 0 : x * y;
      };
      const auto spread = [&](const double r, const double s) {
        return times(std::abs(a.centre) + r, s) + times(r, std::abs(b.centre));
      };
      return {times(a.centre, b.centre),
              spread(a.near, b.near),
              spread(a.far, b.far),
              lowest_of(a) * lowest_of(b)};
    }


    Ball
    power_of(const Ball &a, const double exponent)
    {
      const double size          = std::abs(a.centre);
      const bool   is_polynomial = exponent >= 0 && exponent == std::floor(exponent);
      const double centre = exponent == -1 ? 1 / a.centre : std::pow(a.centre, exponent);
      const double of_lowest = std::pow(lowest_of(a), exponent);
      const auto   spread    = [&](const double r) {
        const double of_highest = std::pow(size + r, exponent);
        if (!(r < size))
          return is_polynomial ? of_highest :
                      lowest_of(a) > 0 ? std::fmax(of_lowest, of_highest) + std::abs(centre) :
                                         HUGE_VAL;
        const double growth = is_polynomial ? exponent * std::log1p(r / size) :
                                                   -std::abs(exponent) * std::log1p(-r / size);
        return growth < 1 ? std::abs(centre) * std::expm1(growth) :
                                 std::exp(exponent * std::log(size) + growth);
      };
      return around(centre, a, spread, exponent > 0 ? of_lowest : 0);
    }


    Ball
    exponential_of(const Ball &a)
    {
      const double centre = std::exp(a.centre);
      const auto   spread = [&](const double r) {
        return r < 1 ? centre * std::expm1(r) : std::exp(a.centre + r);
      };
      // An exponential has no zeros, even where it underflows.
      return around(centre,
                    a,
                    spread,
                    std::isfinite(a.far) ? std::max(std::exp(a.centre - a.far), 1e-323) :
                                           0);
    }


    Ball
    logarithm_of(const Ball &a)
    {
      return around(std::log(a.centre), a, [&](const double r) {
        return r < a.centre ? -std::log1p(-r / a.centre) : HUGE_VAL;
      });
    }


    /**
     * Return the Ball of the sine or the cosine of @p a, which has the given @p centre.
     */
    Ball
    wave_of(const double centre, const Ball &a)
    {
      if (a.is_exact())
        return {centre};
      const double slope = std::sqrt(1 - centre * centre) + 1e-7;
      const double grown = std::expm1(a.far);
      return {centre,
              a.near < 2 ? a.near : 2,
              (std::abs(centre) * grown + slope * (grown + 2)) * grown / (2 * grown + 2)};
    }
  } // namespace


  Ball
  apply(const Operation operation, const Ball &a, const Ball &b, const Ball &c)
  {
    const double size = std::abs(a.centre);
    const double gap  = std::abs(a.centre - b.centre);
    const bool   may_meet =
      std::isnan(gap) || (!(a.is_exact() && b.is_exact()) && !(gap > a.near + b.near));
    switch (operation)
      {
        case Operation::add:
          return sum_of(a, b, 1);
        case Operation::subtract:
          return sum_of(a, b, -1);
        case Operation::multiply:
          return product_of(a, b);
        case Operation::divide:
          return b.centre == 0 ? of_step(a.centre / b.centre, true) :
                                 product_of(a, power_of(b, -1));
        case Operation::power:
          return b.is_exact() ? power_of(a, b.centre) :
                                exponential_of(product_of(b, logarithm_of(a)));
        case Operation::exp:
          return exponential_of(a);
        case Operation::log:
          return logarithm_of(a);
        case Operation::sin:
          return wave_of(std::sin(a.centre), a);
        case Operation::cos:
          return wave_of(std::cos(a.centre), a);
        case Operation::atan:
          return around(std::atan(a.centre), a, [&](const double r) {
            const double to_pole = std::hypot(1, size) - r;
            return to_pole > 0 ? r / (to_pole * to_pole) : HUGE_VAL;
          });
        case Operation::tanh:
          if (size - a.near > 22) // The result is then rounded to 1 or -1.
            return {std::tanh(a.centre)};
          return around(std::tanh(a.centre), a, [&](const double r) {
            return std::min(r < 1.5 ? std::tan(r) : HUGE_VAL,
                            r < size - 1 ? 5 * std::exp(2 * (r - size)) : HUGE_VAL);
          });
        case Operation::erfc:
          return around(std::erfc(a.centre), a, [&](const double r) {
            return 1.13 * r * std::exp(r * r + 2 * size * r - size * size);
          });
        case Operation::floor:
          return of_step(std::floor(a.centre),
                         std::floor(a.centre - a.near) != std::floor(a.centre + a.near),
                         a.near + 1);
        case Operation::less:
          return of_step(a.centre < b.centre ? 1 : 0, may_meet);
        case Operation::equal:
          return of_step(a.centre == b.centre ? 1 : 0, may_meet);
        default:
          {
            const Ball &chosen = a.centre != 0 ? b : c;
            return (a.is_exact() && !std::isnan(size)) || size > a.near ?
                     chosen :
                     of_step(chosen.centre, true);
          }
      }
  }
} // namespace SphereFlow
