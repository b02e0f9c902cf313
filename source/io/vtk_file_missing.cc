#include <sphereflow/exceptions.h>

#include "program/mesh_file.h"

namespace SphereFlow
{
  MeshFile
  read_vtk_file(const std::filesystem::path &path)
  {
    throw ExcBadInput("Cannot read " + path.string() +
                      ": this SphereFlow was built without VTK. Install it (libvtk9-dev "
                      "on Debian) and build again.");
  }


  bool
  can_read_vtk_files()
  {
    return false;
  }
} // namespace SphereFlow
