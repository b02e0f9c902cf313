#ifndef sphereflow_io_tables_stored_run_h
#define sphereflow_io_tables_stored_run_h

#include <sphereflow/discretization/coefficients.h>

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /** The coefficient files of an output directory, by their times. */
  std::map<double, std::filesystem::path>
  list_coefficient_files(const std::filesystem::path &directory);

  /** One of those. What would be a warning for a file of the user's is an error here. */
  Coefficients
  read_stored_coefficients(const std::filesystem::path &path);

  /** The number of "FOLDER/FOLDER-00012.SUFFIX"; nothing for any other name. */
  std::optional<std::size_t>
  number_in_series(const std::filesystem::path &file);


  /** The columns of its `statistics` by name, with the rows that are whole. */
  std::map<std::string, std::vector<double>>
  read_statistics(const std::filesystem::path &directory);
} // namespace SphereFlow::IO

#endif
