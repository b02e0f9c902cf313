#include <sphereflow/postprocess/interface.h>

#include "base/format.h"

namespace SphereFlow::Postprocess
{
  Registry &
  Interface::registry()
  {
    static Registry models;
    return models;
  }


  std::filesystem::path
  numbered_file(const std::filesystem::path &folder,
                const std::size_t            number,
                const std::string           &suffix)
  {
    return folder / (folder.filename().string() + "-" + format_index(number) + suffix);
  }
} // namespace SphereFlow::Postprocess
