#ifndef sphereflow_io_stored_run_h
#define sphereflow_io_stored_run_h

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** The coefficient files of an output directory, by their times. */
  std::map<double, std::filesystem::path>
  list_coefficient_files(const std::filesystem::path &directory);


  /** The columns of its `statistics` by name, with the rows that are whole. */
  std::map<std::string, std::vector<double>>
  read_statistics(const std::filesystem::path &directory);
} // namespace SphereFlow::IO

#endif
