#ifndef sphereflow_io_files_file_name_h
#define sphereflow_io_files_file_name_h

#include <filesystem>
#include <string>
#include <string_view>

// Names of files as people type them.
namespace SphereFlow::IO
{
  /** With the home directory in the place of a first `~` or `~user`, if there is one. */
  std::filesystem::path
  with_home(const std::filesystem::path &name);

  /** The name is relative to the directory, or starts with a `~` that is not there. */
  std::filesystem::path
  find_input(const std::filesystem::path &directory, const std::filesystem::path &name);

  /**
   * Throws ExcBadInput if making this directory would make a folder whose name is more
   * likely a mistake, such as `$HOME` or `"results`.
   */
  void
  require_intended(const std::filesystem::path &directory);

  /** As one word of a command that a message suggests. */
  std::string
  shell_word(const std::filesystem::path &name);

  /**
   * That command for an operator of CDO, which splits even a quoted name at its blanks.
   */
  std::string
  cdo_command(const std::string           &operation,
              const std::filesystem::path &input,
              const std::string           &output);
} // namespace SphereFlow::IO

#endif
