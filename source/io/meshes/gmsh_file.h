#ifndef sphereflow_io_meshes_gmsh_file_h
#define sphereflow_io_meshes_gmsh_file_h

#include "io/meshes/mesh_file.h"

namespace SphereFlow::IO
{
  /**
   * All nodes of a .msh file and its surface and volume cells, each by rising tag,
   * without fields. Throws ExcBadInput.
   */
  MeshFile
  read_gmsh_file(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
