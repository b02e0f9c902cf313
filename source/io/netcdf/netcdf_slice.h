#ifndef sphereflow_io_netcdf_netcdf_slice_h
#define sphereflow_io_netcdf_netcdf_slice_h

#include "discretization/grid_projection.h"
#include "io/netcdf/netcdf_selection.h"

namespace SphereFlow::IO
{
  /** A Slice holds one time and one level of a variable, on the whole sphere. */
  struct Slice
  {
    GridField field;
    Selection selection;
    /** This text for the log names the variable, the grid, the time and the level. */
    std::string description;
  };

  /**
   * Return the slice of @p variable that @p request chooses. The axes may come in any
   * order. Throw ExcBadInput for a grid that is not global and for missing values, and
   * pass on what select() throws.
   */
  Slice
  read_slice(const NetCDFFile::Variable &variable, const NetCDFRequest &request);
} // namespace SphereFlow::IO

#endif
