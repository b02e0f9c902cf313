#include <sphereflow/exceptions.h>

#include "io/xdmf_file.h"

namespace SphereFlow::IO
{
  std::vector<Frame>
  read_xdmf_file(const std::filesystem::path &path)
  {
    throw ExcBadInput("Cannot read " + path.string() +
                      ": this SphereFlow was built without XDMF. That needs libxml2 "
                      "(libxml2-dev on Debian) and a deal.II with HDF5.");
  }
} // namespace SphereFlow::IO
