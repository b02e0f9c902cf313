#ifndef sphereflow_number_format_h
#define sphereflow_number_format_h

#include <string>

namespace SphereFlow
{
  /** The shortest text that reads back as the same number. */
  std::string
  format_exact(double number);

  /** Like printf's `%g`, in any locale. */
  std::string
  format_rounded(double number, int n_digits = 3);
} // namespace SphereFlow

#endif
