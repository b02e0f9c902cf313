#ifndef sphereflow_base_format_h
#define sphereflow_base_format_h

#include <sphereflow/number_format.h>

#include <optional>
#include <string_view>

namespace SphereFlow
{
  /** The inverse of format_exact(), in any locale. The number must fill the text. */
  std::optional<double>
  parse_exact(std::string_view text);
} // namespace SphereFlow

#endif
