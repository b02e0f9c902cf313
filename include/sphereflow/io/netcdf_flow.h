#ifndef sphereflow_io_netcdf_flow_h
#define sphereflow_io_netcdf_flow_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/reporter.h>

#include <filesystem>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** What to read: the entries of the subsection "Initial velocity/NetCDF". */
  struct NetCDFRequest
  {
    std::vector<std::filesystem::path> files;
    /**
     * "wind", "vorticity", "stream function", or "automatic" for the first that is
     * there.
     */
    std::string quantity;
    /**
     * If empty, variables are found by their standard names, or else by the usual short
     * ones.
     */
    std::vector<std::string> variable_names;
    std::size_t              time_index;
    std::size_t              level_index;
    /**
     * If not empty, these take the place of the indices: as "200 hPa" and "2024-01-01
     * 06:00".
     */
    std::string level = {};
    std::string date  = {};
  };

  /** The flow of a NetCDF file. */
  struct NetCDFFlow
  {
    /** In m/s. */
    Coefficients flow;
    /** Lines for the log: what was read and dropped, and a "Warning: " for each doubt. */
    std::string report;
  };

  /**
   * Project a field on a global Gaussian or regular grid. Throws ExcBadInput, or
   * ExcBadParameter with the name that an entry has in the subsection "NetCDF".
   */
  NetCDFFlow
  read_netcdf_flow(const NetCDFRequest &request,
                   unsigned int         degree,
                   double               radius,
                   const Reporter      &report = {});
} // namespace SphereFlow::IO

#endif
