#ifndef sphereflow_io_netcdf_writer_h
#define sphereflow_io_netcdf_writer_h


#include <sphereflow/discretization/fields.h>

namespace SphereFlow::IO
{
  /**
   * Write the fields on a make_lat_lon_surface() as time number @p record of a CF file,
   * in double precision. Record 0 starts a new file. Times count seconds from the
   * reference date.
   */
  void
  write_netcdf(const std::filesystem::path &path,
               std::size_t                  record,
               const Surface               &surface,
               double                       time,
               const std::string           &reference_date);

  /** Drop the later times of such a file. Returns false if it has fewer. */
  bool
  truncate_netcdf(const std::filesystem::path &path, std::size_t n_records);
} // namespace SphereFlow::IO

#endif
