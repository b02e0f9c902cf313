#ifndef sphereflow_io_files_file_name_h
#define sphereflow_io_files_file_name_h

#include <filesystem>
#include <string>
#include <string_view>

// These functions deal with the names of files as people type them.
namespace SphereFlow::IO
{
  /**
   * Return @p name with the home directory in the place of a leading `~` or `~user`. The
   * name stays as it is if there is no such home directory.
   */
  std::filesystem::path
  with_home(const std::filesystem::path &name);

  /**
   * Return the path of the input file @p name, which is relative to @p directory. A
   * leading `~` stands for a home directory, unless a file with that very name exists.
   */
  std::filesystem::path
  find_input(const std::filesystem::path &directory, const std::filesystem::path &name);

  /**
   * Throw ExcBadInput if making @p directory would make a folder whose name is most
   * likely a mistake, such as `$HOME` or `"results`.
   */
  void
  require_intended(const std::filesystem::path &directory);

  /** Return @p name as one word of a shell command, for a message that suggests one. */
  std::string
  shell_word(const std::filesystem::path &name);

  /**
   * Return the shell command that applies CDO's @p operation to @p input and writes
   * @p output. CDO splits even a quoted name at its blanks, so the command first makes a
   * link to any input whose name needs quotes.
   */
  std::string
  cdo_command(const std::string           &operation,
              const std::filesystem::path &input,
              const std::string           &output);
} // namespace SphereFlow::IO

#endif
