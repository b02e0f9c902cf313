#ifndef sphereflow_io_netcdf_length_h
#define sphereflow_io_netcdf_length_h

#include <filesystem>
#include <optional>

namespace SphereFlow::IO
{
  /**
   * Return how many bytes the NetCDF file at @p path needs, according to its header, to
   * hold @p n_records records. Without @p n_records, the number of records in the header
   * counts. A comparison with the size of the file shows whether the file was cut short,
   * which the NetCDF library does not check: it reads zeros beyond the end.
   *
   * The result is empty if the file cannot be opened or is in none of the classic formats
   * CDF-1, CDF-2 and CDF-5, and infinite if the header itself is cut short. The function
   * does not communicate with other MPI ranks.
   */
  std::optional<double>
  classic_netcdf_length(const std::filesystem::path &path,
                        std::optional<std::size_t>   n_records = {});
} // namespace SphereFlow::IO

#endif
