#ifndef sphereflow_io_write_file_h
#define sphereflow_io_write_file_h

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Write a file, with any missing directories, so that it is either whole or as it was.
   * Throws ExcRunFailed, with the file and the cause, if that fails.
   */
  void
  write_file(const std::filesystem::path               &path,
             const std::function<void(std::ostream &)> &write);

  void
  write_file(const std::filesystem::path &path, const std::string &content);

  /** Throw that exception, for a file that another library writes. */
  [[noreturn]] void
  fail_to_write(const std::filesystem::path &path, const std::string &cause);
} // namespace SphereFlow::IO

#endif
