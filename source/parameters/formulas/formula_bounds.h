#ifndef sphereflow_parameters_formulas_formula_bounds_h
#define sphereflow_parameters_formulas_formula_bounds_h

#include <sphereflow/discretization/quadrature.h>

#include "parameters/formulas/expression.h"

#include <optional>
#include <sphereflow/discretization/geometry.h>

namespace SphereFlow
{
  /**
   * Return the coordinates of the place at the given angles on a sphere of that radius.
   */
  Expression::Coordinates
  coordinates_of(double latitude, double longitude, double radius);


  /**
   * Return the expressions of a valid Formula with these @p texts and @p constants, or
   * their time derivatives if @p differentiates is set.
   */
  std::vector<Expression>
  read_expressions(const std::string &texts,
                   const std::string &constants,
                   bool               differentiates = false);


  /**
   * FormulaBounds says how far a formula can change within an interval of time, at all
   * points at which a quadrature rule sees it. The bounds are proved and not sampled, so
   * no event is too brief or too small for them, however the formula spells it.
   */
  class FormulaBounds
  {
  public:
    /** The disc of a Ball has this many times the diameter of its interval of time. */
    static constexpr double reach = 3;

    FormulaBounds(std::vector<Expression>   expressions,
                  const GaussRectangleRule &rule,
                  double                    radius,
                  const Geometry           &geometry = {});

    /** A signal is one expression at one point. The signals are numbered from 0. */
    std::size_t
    n_signals() const
    {
      return latitudes.size() * n_longitudes * expressions.size();
    }

    double
    value(std::size_t signal, double time);

    /** Return the values of all signals at @p time. */
    std::vector<double>
    values(double time);

    struct Bound
    {
      /** Each member of this Ball is the largest in magnitude among all signals. */
      Ball ball;
      /** This signal has the largest magnitude at the middle of the interval. */
      std::size_t largest_signal = 0;
    };

    /**
     * Return the bound for the times between @p begin and @p end. Return nothing as soon
     * as Ball::far is found above @p ratio times both Ball::centre and @p least_size.
     */
    std::optional<Bound>
    between(double begin, double end, double ratio, double least_size = 0);

    std::vector<Expression> expressions;

  private:
    Ball
    at(std::size_t signal);

    void
    set_time(const Ball &time);

    std::vector<double> latitudes;
    std::size_t         n_longitudes;
    double              radius;

    /** These are the points on a surface. The sphere does without, to save the memory. */
    std::vector<dealii::Point<3>> images;
  };
} // namespace SphereFlow

#endif
