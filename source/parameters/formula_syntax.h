#ifndef sphereflow_parameters_formula_syntax_h
#define sphereflow_parameters_formula_syntax_h

#include <cctype>
#include <string_view>

namespace SphereFlow
{
  /** Whether a letter can be part of a name. */
  inline bool
  is_word_letter(const char letter)
  {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
  }

  /**
   * Throw ExcBadInput, with the reason alone, unless dealii::FunctionParser can parse an
   * expression whose names are all defined. That class would print the mistake to
   * std::cerr, which belongs to the host program.
   */
  void
  check_formula_syntax(std::string_view expression);
} // namespace SphereFlow

#endif
