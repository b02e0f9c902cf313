#include "parameters/formulas/level_set_formula.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/parameters/formula.h>

#include "parameters/formulas/formula_bounds.h"
#include "parameters/formulas/interval.h"
#include <numeric>

namespace SphereFlow
{
  /** A SpaceExpression evaluates an Expression in x, y and z, from any thread. */
  class SpaceExpression
  {
  public:
    explicit SpaceExpression(Expression given)
      : expression(std::move(given))
      , n_value_steps(expression.steps_in_space.size())
    {
      for (unsigned int axis = 0; axis < 3; ++axis)
        gradient_slots[axis] = expression.add_derivative(axis);
      expression.set_time({});
      for (const Expression::Slot &slot : expression.slots)
        {
          numbers.push_back(slot.value.centre);
          intervals.push_back({slot.value.centre, slot.value.centre});
        }
      drop_idle_steps();
    }

    double
    value(const dealii::Point<3> &p) const
    {
      return evaluate(numbers, {{p[0], p[1], p[2]}}, n_value_steps)[expression.result];
    }

    std::pair<double, dealii::Tensor<1, 3>>
    value_and_gradient(const dealii::Point<3> &p) const
    {
      const auto at = [&](const dealii::Point<3> &q) {
        const std::vector<double> &slots =
          evaluate(numbers, {{q[0], q[1], q[2]}}, expression.steps_in_space.size());
        return std::pair(slots[expression.result],
                         dealii::Tensor<1, 3>({slots[gradient_slots[0]],
                                               slots[gradient_slots[1]],
                                               slots[gradient_slots[2]]}));
      };
      // On an axis, the root in a smooth function of the distance from it gives 0 / 0.
      auto result = at(p);
      if (std::isnan(result.second.norm_square()))
        result.second = at(p + 1e-15 * p.norm() * dealii::Point<3>(3, 4, 5)).second;
      return result;
    }

    bool
    may_vanish(const dealii::Point<3> &p, const double edge) const
    {
      const Interval range =
        evaluate(intervals,
                 {{{p[0], p[0] + edge}, {p[1], p[1] + edge}, {p[2], p[2] + edge}}},
                 n_value_steps)[expression.result];
      return range.low < 0 && range.high >= 0;
    }

  private:
    /**
     * Leave out the sums with 0 and the products with 1, of which derivatives are full.
     */
    void
    drop_idle_steps()
    {
      std::vector<std::size_t> sources(numbers.size());
      std::iota(sources.begin(), sources.end(), 0);
      std::vector<Expression::Step> &steps  = expression.steps_in_space;
      std::size_t                    n_kept = n_value_steps;
      for (std::size_t k = n_value_steps; k < steps.size(); ++k)
        {
          auto &[operation, operands, result] = steps[k];
          for (std::size_t &operand : operands)
            operand = sources[operand];
          for (unsigned int side = 0; side < 2; ++side)
            if (const std::size_t slot = operands[side];
                !expression.slots[slot].has_place &&
                ((operation == Operation::add && numbers[slot] == 0) ||
                 (operation == Operation::multiply && numbers[slot] == 1)))
              sources[result] = operands[1 - side];
          if (sources[result] == result)
            steps[n_kept++] = steps[k];
        }
      steps.resize(n_kept);
      for (std::size_t &slot : gradient_slots)
        slot = sources[slot];
    }

    /**
     * Return the slots after @p n_steps, which are valid until this thread's next call.
     */
    template <typename Number>
    const std::vector<Number> &
    evaluate(const std::vector<Number>   &constants,
             const std::array<Number, 3> &place,
             const std::size_t            n_steps) const
    {
      thread_local std::vector<Number> own_slots;
      std::vector<Number>             &slots = own_slots = constants;
      std::copy(place.begin(), place.end(), slots.begin());
      for (std::size_t k = 0; k < n_steps; ++k)
        {
          const auto &[operation, operands, result] = expression.steps_in_space[k];
          slots[result] =
            apply(operation, slots[operands[0]], slots[operands[1]], slots[operands[2]]);
        }
      return slots;
    }

    Expression                 expression;
    const std::size_t          n_value_steps;
    std::array<std::size_t, 3> gradient_slots;
    std::vector<double>        numbers;
    std::vector<Interval>      intervals;
  };


  LevelSet
  read_level_set(const std::string &expression, const std::string &constants)
  {
    const Formula formula(expression, constants);
    if (formula.n_components != 1)
      throw ExcBadInput("a level set is one expression, without ';'.");
    Expression read = read_expressions(expression, constants)[0];
    if (formula.depends_on_time() || read.has_angles())
      throw ExcBadInput(std::string(read.has_angles() ?
                                      "a level set has no 'lat' and 'lon'" :
                                      "the surface cannot move with t") +
                        ". Write it in x, y and z.");

    const auto function = std::make_shared<const SpaceExpression>(std::move(read));
    return {[function](const auto &p) { return function->value(p); },
            [function](const auto &p) { return function->value_and_gradient(p); },
            [function](const auto &p, const double edge) {
              return function->may_vanish(p, edge);
            }};
  }
} // namespace SphereFlow
