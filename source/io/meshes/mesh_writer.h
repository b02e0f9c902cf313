#ifndef sphereflow_io_meshes_mesh_writer_h
#define sphereflow_io_meshes_mesh_writer_h

#include "io/meshes/mesh_file.h"

namespace SphereFlow::IO
{
  /**
   * Write the nodes, cells, point fields and time of a mesh as they are, to a .vtu or a
   * .vtk file, as text that reads back exactly. deal.II's writers cannot do that: they
   * give each cell nodes of its own, in single precision. The fields' names must be plain
   * words.
   */
  void
  write_mesh(const std::filesystem::path &path, const MeshFile &mesh);
} // namespace SphereFlow::IO

#endif
