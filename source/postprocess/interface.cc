#include <sphereflow/postprocess/interface.h>

#include <deal.II/base/utilities.h>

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
    return folder / (folder.filename().string() + "-" +
                     dealii::Utilities::int_to_string(number, 5) + suffix);
  }
} // namespace SphereFlow::Postprocess
