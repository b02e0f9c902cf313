#ifndef sphereflow_io_meshes_xdmf_file_h
#define sphereflow_io_meshes_xdmf_file_h

#include "io/meshes/frames.h"

namespace SphereFlow::IO
{
  /**
   * Return the unstructured grids of the XDMF file at @p path as frames, by rising time.
   * Their numbers may be in the file itself or in HDF5 files. Throw ExcBadInput if the
   * file cannot be read. The function exists only in a build with Parts::xdmf, which
   * needs libxml2 and HDF5.
   */
  std::vector<LazyFrame>
  read_xdmf_file(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
