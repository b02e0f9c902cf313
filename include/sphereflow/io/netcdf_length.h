#ifndef sphereflow_io_netcdf_length_h
#define sphereflow_io_netcdf_length_h

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /**
   * The bytes that a NetCDF file in one of the classic formats needs, by its header, to
   * hold so many records, or else those that it claims to have; nothing for a file of
   * another kind. The NetCDF library does not check this, and reads zeros beyond the end.
   */
  std::optional<double>
  classic_netcdf_length(const std::filesystem::path &path,
                        std::optional<std::size_t>   n_records = {});
} // namespace SphereFlow::IO

#endif
