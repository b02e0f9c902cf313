#ifndef sphereflow_parameters_formulas_expression_h
#define sphereflow_parameters_formulas_expression_h

#include "parameters/formulas/ball.h"

#include <array>
#include <map>
#include <string>
#include <vector>

namespace SphereFlow
{
  /**
   * An Expression is one expression of a Formula as a list of operations, from which
   * bounds on its values and its time derivative follow. The values themselves of a run
   * are those of dealii::FunctionParser.
   */
  class Expression
  {
  public:
    /** The coordinates of a place are x, y, z, the latitude and the longitude. */
    using Coordinates = std::array<Ball, 5>;

    /** Read a @p text that Formula has accepted with these @p constants. */
    Expression(std::string_view text, const std::map<std::string, double> &constants);

    /** Become the exact derivative by t, which takes no notice of jumps. */
    void
    differentiate();

    /** Let t range over @p time in all later calls of at(). */
    void
    set_time(const Ball &time);

    Ball
    at(const Coordinates &place);

    /** Return whether the place of a jump or of a kink may depend on the time. */
    bool
    has_moving_edge() const;

    bool
    has_time() const
    {
      return slots[result].has_time;
    }

    /** Return whether the text has `lat` or `lon`. */
    bool
    has_angles() const
    {
      return uses_angles;
    }

  private:
    class Reader;
    friend class SpaceExpression;

    /**
     * Add the steps of the derivative by the variable in @p slot, and return its slot.
     */
    std::size_t
    add_derivative(std::size_t slot);

    /**
     * The first slots hold the Coordinates and the time, and each further one a result.
     */
    struct Slot
    {
      Ball value;
      bool has_place = false;
      bool has_time  = false;
    };

    struct Step
    {
      Operation                  operation;
      std::array<std::size_t, 3> operands;
      std::size_t                result;
    };

    void
    take(const Step &step);

    std::vector<Slot> slots;
    /** The steps that need no place are taken only once for each time. */
    std::vector<Step> steps_in_time;
    std::vector<Step> steps_in_space;
    std::size_t       result      = 0;
    bool              uses_angles = false;
  };
} // namespace SphereFlow

#endif
