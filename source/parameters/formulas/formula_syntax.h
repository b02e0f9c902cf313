#ifndef sphereflow_parameters_formulas_formula_syntax_h
#define sphereflow_parameters_formulas_formula_syntax_h

#include <cctype>
#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow
{
  /** Whether a letter can be part of a name. */
  inline bool
  is_word_letter(const char letter)
  {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
  }

  /** With `1.5e-3` for Fortran's `1.5D-3`. */
  std::string
  with_plain_exponents(std::string_view expression);

  /**
   * Throw ExcBadInput, with the reason alone, unless dealii::FunctionParser can parse an
   * expression whose names are all defined. That class would print the mistake to
   * std::cerr, which belongs to the host program.
   */
  void
  check_formula_syntax(std::string_view expression);


  /** The parts of an expression through which a brief event can enter it. */
  struct TimedParts
  {
    /** Calls and conditions that have `t` and no coordinate. */
    std::vector<std::string> of_time_alone;
    /** Calls of `exp` that have both. */
    std::vector<std::string> exponentials;
    /** Whether a condition, a high power, or a function with a kink or a steep flank has
     * both. */
    bool has_moving_edge = false;
  };

  /** Of an expression whose syntax is right. */
  TimedParts
  find_timed_parts(std::string_view expression);
} // namespace SphereFlow

#endif
