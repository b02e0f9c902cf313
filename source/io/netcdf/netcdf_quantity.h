#ifndef sphereflow_io_netcdf_netcdf_quantity_h
#define sphereflow_io_netcdf_netcdf_quantity_h

#include <sphereflow/io/netcdf_flow.h>

#include "io/netcdf/netcdf_file.h"

#include <list>

namespace SphereFlow::IO
{
  /** A Quantity holds the variables that describe a flow, and says what they are. */
  struct Quantity
  {
    /** The name is "wind", "vorticity" or "stream function". */
    std::string name;
    std::string si_units;
    /** The variables are the eastward and then the northward wind, or one scalar. */
    std::vector<const NetCDFFile::Variable *> variables;
  };

  /**
   * Return the quantity that @p request asks for. Its variables are found in @p files by
   * the names in the request, or else by their standard names or the usual short names.
   * Throw ExcBadInput if there are no such variables, or if a standard name says that a
   * variable is something else.
   */
  Quantity
  find_quantity(const std::list<NetCDFFile> &files, const NetCDFRequest &request);
} // namespace SphereFlow::IO

#endif
