#ifndef sphereflow_io_netcdf_units_h
#define sphereflow_io_netcdf_units_h

#include <optional>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Return the factor that turns values in the units @p from into values in the units
   * @p to, according to UDUNITS-2. Return nothing if the units cannot be read, or if no
   * factor converts them. Where the library's own reading fails, habits that it does not
   * know are tried, such as `M/S`, `ms-1`, `kph` and `mb`.
   */
  std::optional<double>
  conversion_factor(const std::string &from, const std::string &to);
} // namespace SphereFlow::IO

#endif
