#ifndef sphereflow_io_meshes_gmsh_file_h
#define sphereflow_io_meshes_gmsh_file_h

#include "io/meshes/mesh_file.h"

namespace SphereFlow::IO
{
  /**
   * Return all nodes of the .msh file at @p path and its surface and volume cells, both
   * by rising tag. Fields are not read. Throw ExcBadInput if the file cannot be read or
   * has no such cells.
   */
  MeshFile
  read_gmsh_file(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
