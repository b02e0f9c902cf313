#include "parameters/formulas/formula_bounds.h"

#include <deal.II/base/quadrature_lib.h>

#include "base/text.h"
#include "parameters/formulas/formula_syntax.h"

#include "discretization/geometry/conformal_map.h"
#include <numeric>

namespace SphereFlow
{
  Expression::Coordinates
  coordinates_of(const double latitude, const double longitude, const double radius)
  {
    const double ring = radius * std::cos(latitude);
    return {{{ring * std::cos(longitude)},
             {ring * std::sin(longitude)},
             {radius * std::sin(latitude)},
             {latitude},
             {longitude}}};
  }


  std::vector<Expression>
  read_expressions(const std::string &texts,
                   const std::string &constants,
                   const bool         differentiates)
  {
    const std::map<std::string, double> values = parse_constants(constants);
    std::vector<Expression>             expressions;
    for (const std::string &text : split(texts, ';'))
      {
        expressions.emplace_back(text, values);
        if (differentiates)
          expressions.back().differentiate();
      }
    return expressions;
  }


  FormulaBounds::FormulaBounds(std::vector<Expression>   expressions,
                               const GaussRectangleRule &rule,
                               const double              radius,
                               const Geometry           &geometry)
    : expressions(std::move(expressions))
    , n_longitudes(rule.n_longitudes)
    , radius(radius)
  {
    const dealii::QGauss<1> gauss(rule.n_latitudes);
    for (const dealii::Point<1> &node : gauss.get_points())
      latitudes.push_back(std::asin(2 * node[0] - 1));
    if (const ConformalMap *map = geometry.get_map())
      images = map->positions(QGaussRectangle(rule).get_points());
  }


  void
  FormulaBounds::set_time(const Ball &time)
  {
    for (Expression &expression : expressions)
      expression.set_time(time);
  }


  Ball
  FormulaBounds::at(const std::size_t signal)
  {
    const std::size_t point = signal / expressions.size();
    if (!images.empty())
      {
        const dealii::Point<3> x = radius * images[point];
        return expressions[signal % expressions.size()].at(
          {{{x[0]}, {x[1]}, {x[2]}, {}, {}}});
      }
    const double longitude =
      2 * dealii::numbers::PI * double(point % n_longitudes) / double(n_longitudes);
    return expressions[signal % expressions.size()].at(
      coordinates_of(latitudes[point / n_longitudes], longitude, radius));
  }


  double
  FormulaBounds::value(const std::size_t signal, const double time)
  {
    expressions[signal % expressions.size()].set_time({time});
    return at(signal).centre;
  }


  std::vector<double>
  FormulaBounds::values(const double time)
  {
    set_time({time});
    std::vector<double> all(n_signals());
    for (std::size_t signal = 0; signal < all.size(); ++signal)
      all[signal] = at(signal).centre;
    return all;
  }


  std::optional<FormulaBounds::Bound>
  FormulaBounds::between(const double begin,
                         const double end,
                         const double ratio,
                         const double least_size)
  {
    // The interval is open, so that it may end on a jump.
    const double half = (end - begin) / 2;
    set_time({begin + half, half * (1 - 1e-9), reach * half});

    // The signals are taken in a scattered order, so that the first ones tell the size.
    std::size_t stride = std::lround(0.618 * double(n_signals()));
    while (std::gcd(stride, n_signals()) != 1)
      ++stride;
    Bound bound;
    Ball &largest = bound.ball;
    for (std::size_t count = 1; count <= n_signals(); ++count)
      {
        const std::size_t signal = (count - 1) * stride % n_signals();
        const Ball        ball   = at(signal);
        if (std::abs(ball.centre) > largest.centre)
          bound = {{std::abs(ball.centre), largest.near, largest.far}, signal};
        largest.near = std::max(largest.near, ball.near);
        largest.far  = std::max(largest.far, ball.far);
        if (!std::isfinite(ball.centre + ball.near + ball.far) ||
            (count >= std::min<std::size_t>(n_signals(), 200) &&
             largest.far > ratio * std::max(largest.centre, least_size)))
          return {};
      }
    return bound;
  }
} // namespace SphereFlow
