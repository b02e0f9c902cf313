#ifndef sphereflow_io_meshes_mesh_writer_h
#define sphereflow_io_meshes_mesh_writer_h

#include "io/meshes/mesh_file.h"

namespace SphereFlow::IO
{
  /**
   * Write the nodes, cells, point fields and time of @p mesh as they are to the .vtu or
   * .vtk file at @p path, as text that reads back exactly. deal.II's writers cannot do
   * that: they give each cell nodes of its own, in single precision. The names of the
   * fields must be plain words. Throw ExcBadInput for cells that the format cannot hold.
   */
  void
  write_mesh(const std::filesystem::path &path, const MeshFile &mesh);
} // namespace SphereFlow::IO

#endif
