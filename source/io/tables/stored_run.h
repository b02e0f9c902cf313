#ifndef sphereflow_io_tables_stored_run_h
#define sphereflow_io_tables_stored_run_h

#include <sphereflow/discretization/tangent_field.h>

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * Return the coefficient files of the output @p directory by their times. Throw
   * ExcBadInput if a file states no time, or if two files have the same time.
   */
  std::map<double, std::filesystem::path>
  list_coefficient_files(const std::filesystem::path &directory);

  /**
   * Return the velocity of a coefficient file that a run has written, with the gradient
   * part that it refers to. Anything that would be a warning for a file of the user's
   * throws ExcBadInput here.
   */
  TangentField
  read_stored_velocity(const std::filesystem::path &path);

  /**
   * Return the number in a path such as `FOLDER/FOLDER-00012.SUFFIX`, or nothing for a
   * path of any other form.
   */
  std::optional<std::size_t>
  number_in_series(const std::filesystem::path &file);


  /**
   * Return the columns of the file `statistics` in the output @p directory by their
   * names. Only whole rows count, and the result is empty if the file cannot be read.
   */
  std::map<std::string, std::vector<double>>
  read_statistics(const std::filesystem::path &directory);
} // namespace SphereFlow::IO

#endif
