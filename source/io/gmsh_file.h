#ifndef sphereflow_program_gmsh_file_h
#define sphereflow_program_gmsh_file_h

#include "program/mesh_file.h"

namespace SphereFlow
{
  /** The surface cells of a .msh file, without fields. Throws ExcBadInput. */
  MeshFile
  read_gmsh_file(const std::filesystem::path &path);
} // namespace SphereFlow

#endif
