#ifndef sphereflow_number_format_h
#define sphereflow_number_format_h

#include <string>

namespace SphereFlow
{
  /**
   * Return the shortest text that reads back as exactly @p number, whatever the locale.
   */
  std::string
  format_exact(double number);

  /**
   * Return @p number rounded to @p n_digits significant digits, as the format `%g` of
   * printf writes it in the C locale, whatever the current locale. There is room for at
   * most 25 digits.
   */
  std::string
  format_rounded(double number, int n_digits = 3);
} // namespace SphereFlow

#endif
