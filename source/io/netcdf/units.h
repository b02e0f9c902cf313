#ifndef sphereflow_io_netcdf_units_h
#define sphereflow_io_netcdf_units_h

#include <optional>
#include <string>

namespace SphereFlow::IO
{
  /**
   * The factor that turns values in some units into values in others, as UDUNITS-2 has
   * it; nothing if it cannot read them or they measure different things. Habits that it
   * does not know, such as `M/S`, `ms-1`, `kph` and `mb`, are tried where its own reading
   * fails.
   */
  std::optional<double>
  conversion_factor(const std::string &from, const std::string &to);
} // namespace SphereFlow::IO

#endif
