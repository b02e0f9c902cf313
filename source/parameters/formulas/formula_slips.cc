#include <sphereflow/discretization/fields.h>
#include <sphereflow/parameters/flow_formula.h>

#include "base/format.h"
#include "base/text.h"
#include "parameters/formulas/formula_bounds.h"

namespace SphereFlow
{
  namespace
  {
    constexpr double pi = dealii::numbers::PI;

    /** A Peak is the largest magnitude of an expression, with its angles. */
    struct Peak
    {
      double size      = 0;
      double latitude  = 0;
      double longitude = 0;
    };


    /**
     * Return the peak of @p expression on a grid, with `lat` and `lon` taken @p factor
     * times as large as they are.
     */
    Peak
    peak_of(Expression &expression, const double factor, const double radius)
    {
      Peak peak;
      for (int north = -89; north < 90; north += 2)
        for (int east = 1; east < 360; east += 2)
          {
            Expression::Coordinates place =
              coordinates_of(north * degrees, east * degrees, radius);
            place[3].centre *= factor;
            place[4].centre *= factor;
            if (const double size = std::abs(expression.at(place).centre);
                size > peak.size)
              peak = {size, place[3].centre, place[4].centre};
          }
      return peak;
    }


    /**
     * Return whether the only peak of @p expression lies at angles beyond the sphere's.
     */
    bool
    is_in_degrees(Expression &expression, const double size, const double radius)
    {
      const Peak peak = peak_of(expression, 1 / degrees, radius);
      // A formula that is periodic in the angles may merely have been hit better.
      const Place  same(Place(peak.latitude, peak.longitude).normal);
      const double there =
        expression
          .at(coordinates_of(
            same.latitude, same.longitude + (same.longitude < 0 ? 2 * pi : 0), radius))
          .centre;
      return peak.size > 100 * std::max(size, std::abs(there)) &&
             peak_of(expression, 10 / degrees, radius).size < 2 * peak.size;
    }


    /** Return the largest jump of @p expression at longitude 0, and its latitude. */
    Peak
    jump_of(Expression &expression, const double radius)
    {
      Peak jump;
      for (int k = -359; k < 360; ++k)
        {
          const double latitude = k * degrees / 4;
          const double east =
            expression.at(coordinates_of(latitude, 1e-9, radius)).centre;
          const double size = std::abs(
            east - expression.at(coordinates_of(latitude, 2 * pi - 1e-9, radius)).centre);
          if (size > jump.size)
            jump = {size, latitude, 0};
        }
      return jump;
    }


    /**
     * Return what is wrong with the angles of @p expression at its time, or an empty
     * text.
     */
    std::string
    slip_in_angles(Expression &expression, const double radius)
    {
      const double size = peak_of(expression, 1, radius).size;
      if (is_in_degrees(expression, size, radius))
        return "is next to zero on the sphere, but would not be if its angles were "
               "degrees. 'lat' and 'lon' are in radians, so write 45 * pi / 180.";
      if (const Peak jump = jump_of(expression, radius);
          size > 0 && jump.size > size / 100)
        return "jumps at longitude 0, by " + format_rounded(jump.size, 2) +
               " at latitude " + format_rounded(jump.latitude / degrees) +
               ". 'lon' runs from 0 to 2 pi; for the angle from -pi to pi, write "
               "atan2(y, x).";
      return "";
    }


    /**
     * Return whether a formula is zero at all its points, and is not plainly meant to be.
     */
    bool
    vanishes(FormulaBounds &bounds)
    {
      const Ball anything{0, HUGE_VAL, HUGE_VAL};
      const auto is_plain_zero = [&](Expression &expression) {
        expression.set_time(anything);
        return expression.at({{anything, anything, anything, anything, anything}})
          .is_exact();
      };
      if (std::all_of(
            bounds.expressions.begin(), bounds.expressions.end(), is_plain_zero))
        return false;
      // Most formulas show a value at one of a few points, which spares the look at all.
      for (std::size_t signal = 0; signal < bounds.n_signals();
           signal += 1 + bounds.n_signals() / 101)
        if (bounds.value(signal, 0) != 0)
          return false;
      const std::optional<FormulaBounds::Bound> bound = bounds.between(-1e30, 1e30, 0);
      return bound && bound->ball.centre == 0;
    }
  } // namespace


  void
  warn_of_slips(const std::string    &expressions,
                const std::string    &constants,
                const RunDescription &run)
  {
    if (!run.report)
      return;
    FormulaBounds bounds(read_expressions(expressions, constants),
                         run.rule,
                         run.model.radius,
                         run.model.geometry);
    std::string   slip;
    for (const double share : {0., 0.382, 0.854})
      for (Expression &expression : bounds.expressions)
        if (expression.has_angles() && slip.empty() &&
            (share == 0 || expression.has_time()))
          {
            expression.set_time(
              {run.start_time + share * (run.end_time - run.start_time)});
            slip = slip_in_angles(expression, run.model.radius);
          }
    if (slip.empty() && vanishes(bounds))
      slip =
        "is zero at all quadrature points. Check its units: the angles are in "
        "radians, and x, y and z are on the " +
        std::string(run.model.geometry.is_sphere() ? "sphere of 'Model/Radius'" :
                                                     "surface of 'Geometry/Level set'") +
        ". If it is that narrow, raise the degree.";
    if (!slip.empty())
      run.report.warn("the formula " + in_quotes(expressions) + " " + slip);
  }
} // namespace SphereFlow
