#ifndef sphereflow_io_meshes_vtu_array_h
#define sphereflow_io_meshes_vtu_array_h

#include <sphereflow/discretization/fields.h>

namespace SphereFlow::IO
{
  /**
   * Write to @p out the content of the `DataArray` that holds @p field in one of
   * deal.II's binary VTU files, which list the points of @p surface patch by patch. The
   * function exists only if deal.II has zlib.
   */
  void
  write_vtu_array(std::ostream &out, const PointField &field, const Surface &surface);
} // namespace SphereFlow::IO

#endif
