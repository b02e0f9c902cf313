#include <sphereflow/exceptions.h>

#include "io/vtk_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    [[noreturn]] void
    fail_without_vtk(const std::string &what)
    {
      throw ExcBadInput("Cannot read " + what +
                        ": this SphereFlow was built without VTK. Install it "
                        "(libvtk9-dev on Debian) and build again.");
    }
  } // namespace


  bool
  can_read_vtk_files()
  {
    return false;
  }


  MeshFile
  read_vtk_file(const std::filesystem::path &path)
  {
    fail_without_vtk(path.string());
  }


  std::optional<CellLayout>
  layout_of(const MeshFile::Cell & /*cell*/)
  {
    fail_without_vtk("the cells of a mesh");
  }
} // namespace SphereFlow::IO
