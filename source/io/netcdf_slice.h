#ifndef sphereflow_io_netcdf_slice_h
#define sphereflow_io_netcdf_slice_h

#include "discretization/grid_projection.h"
#include "io/netcdf_file.h"

namespace SphereFlow::IO
{
  /** One time and level of a variable, on the whole sphere. */
  struct Slice
  {
    GridField field;
    /** The variable, the grid and the choice of time and level, for the log. */
    std::string description;
  };

  /**
   * The axes may come in any order. Throws ExcBadInput for a grid that is not global or
   * is too large, and for missing values; and ExcBadParameter for "Time index" and "Level
   * index".
   */
  Slice
  read_slice(const NetCDFFile::Variable &variable,
             std::size_t                 time_index,
             std::size_t                 level_index);
} // namespace SphereFlow::IO

#endif
