#ifndef sphereflow_io_meshes_xdmf_file_h
#define sphereflow_io_meshes_xdmf_file_h

#include "io/meshes/frames.h"

namespace SphereFlow::IO
{
  /**
   * The unstructured grids of an XDMF file, with their numbers in the file itself or in
   * HDF5 files. Throws ExcBadInput, also in a build without libxml2 or HDF5.
   */
  std::vector<LazyFrame>
  read_xdmf_file(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
