#include "io/stored_run.h"

#include <sphereflow/io/coefficient_file.h>

namespace SphereFlow::IO
{
  std::map<double, std::filesystem::path>
  list_coefficient_files(const std::filesystem::path &directory)
  {
    std::map<double, std::filesystem::path> files;
    std::error_code                         error;
    for (const auto &entry :
         std::filesystem::directory_iterator(directory / "coefficients", error))
      if (entry.path().filename().string().rfind("coefficients-", 0) == 0 &&
          entry.path().extension() == ".txt")
        files[read_coefficient_header(entry.path()).time] = entry.path();
    return files;
  }
} // namespace SphereFlow::IO
