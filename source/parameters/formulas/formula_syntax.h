#ifndef sphereflow_parameters_formulas_formula_syntax_h
#define sphereflow_parameters_formulas_formula_syntax_h

#include <cctype>
#include <map>
#include <string>
#include <string_view>

namespace SphereFlow
{
  /** Return whether @p letter can be part of a name. */
  inline bool
  is_word_letter(const char letter)
  {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
  }

  /** Return the number, name or operator with which @p text begins. */
  std::string_view
  first_token(std::string_view text);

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
   * Return `pi` and the constants that a @p text such as `a = 1, b = 2 * a` defines.
   * Throw ExcBadInput for a mistake. The function is defined beside Formula, since it
   * evaluates.
   */
  std::map<std::string, double>
  parse_constants(const std::string &text);
} // namespace SphereFlow

#endif
