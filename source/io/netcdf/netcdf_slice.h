#ifndef sphereflow_io_netcdf_netcdf_slice_h
#define sphereflow_io_netcdf_netcdf_slice_h

#include "discretization/grid_projection.h"
#include "io/netcdf/netcdf_selection.h"

namespace SphereFlow::IO
{
  /** One time and level of a variable, on the whole sphere. */
  struct Slice
  {
    GridField field;
    Selection selection;
    /** The variable, the grid and the choice of time and level, for the log. */
    std::string description;
  };

  /**
   * The axes may come in any order. Throws ExcBadInput for a grid that is not global and
   * for missing values, and what select() throws.
   */
  Slice
  read_slice(const NetCDFFile::Variable &variable, const NetCDFRequest &request);
} // namespace SphereFlow::IO

#endif
