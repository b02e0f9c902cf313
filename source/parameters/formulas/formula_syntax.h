#ifndef sphereflow_parameters_formulas_formula_syntax_h
#define sphereflow_parameters_formulas_formula_syntax_h

#include <cctype>
#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow
{
  /** Return whether @p letter can be part of a name. */
  inline bool
  is_word_letter(const char letter)
  {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
  }

  /**
   * Return @p expression with Fortran's exponents, as in `1.5D-3`, written as `1.5e-3`.
   */
  std::string
  with_plain_exponents(std::string_view expression);

  /**
   * Throw ExcBadInput, with the reason alone, unless dealii::FunctionParser can parse an
   * expression whose names are all defined. FunctionParser itself would print the mistake
   * to std::cerr, which belongs to the host program.
   */
  void
  check_formula_syntax(std::string_view expression);


  /**
   * TimedParts lists the parts of an expression through which a brief event can enter.
   */
  struct TimedParts
  {
    /**
     * The parts of time alone are calls and conditions that have `t` and no coordinate.
     */
    std::vector<std::string> of_time_alone;
    /** The exponentials are calls of `exp` that have both `t` and a coordinate. */
    std::vector<std::string> exponentials;
    /**
     * An expression has a moving edge if a condition, a high power, or a function with a
     * kink or a steep flank has both `t` and a coordinate.
     */
    bool has_moving_edge = false;
  };

  /** Return the timed parts of @p expression, whose syntax must be right. */
  TimedParts
  find_timed_parts(std::string_view expression);
} // namespace SphereFlow

#endif
