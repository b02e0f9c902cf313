#ifndef sphereflow_base_format_h
#define sphereflow_base_format_h

#include <sphereflow/number_format.h>

#include <optional>
#include <string_view>

namespace SphereFlow
{
  /**
   * Return the number that @p text spells, or nothing unless one number fills the whole
   * text. This function is the inverse of format_exact(), in any locale.
   */
  std::optional<double>
  parse_exact(std::string_view text);
} // namespace SphereFlow

#endif
