#ifndef sphereflow_io_netcdf_netcdf_quantity_h
#define sphereflow_io_netcdf_netcdf_quantity_h

#include <sphereflow/io/netcdf_flow.h>

#include "io/netcdf/netcdf_file.h"

#include <list>

namespace SphereFlow::IO
{
  /** The variables that hold a flow. */
  struct Quantity
  {
    /** "wind", "vorticity" or "stream function" */
    std::string name;
    std::string si_units;
    /** The eastward and the northward wind, or one scalar. */
    std::vector<const NetCDFFile::Variable *> variables;
  };

  /**
   * By the names in the request, by standard names, or by the usual short ones. Throws
   * ExcBadInput if there is none, or if a standard name says that a variable is something
   * else.
   */
  Quantity
  find_quantity(const std::list<NetCDFFile> &files, const NetCDFRequest &request);
} // namespace SphereFlow::IO

#endif
