#ifndef sphereflow_io_write_file_h
#define sphereflow_io_write_file_h

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Make the file at @p path from what the function @p write puts into the stream that it
   * is given, and make any missing directories. The stream leads to a hidden file beside
   * @p path, which is renamed at the end. So the file is either whole or as it was, even
   * if the program is killed.
   *
   * Throw ExcRunFailed, with the file and the cause, if the file cannot be written. Any
   * other exception from @p write passes through. The function does not communicate, and
   * the hidden file has a fixed name, so only one MPI rank or thread may write a given
   * file.
   *
   * @code
   * void
   * write_energy(const double energy)
   * {
   *   IO::write_file("results/energy.txt",
   *                  [&](std::ostream &out) { out << energy << '\n'; });
   * }
   * @endcode
   */
  void
  write_file(const std::filesystem::path               &path,
             const std::function<void(std::ostream &)> &write);

  /**
   * Make the file at @p path from the bytes of @p content, and make any missing
   * directories. The file is either whole or as it was, and only one MPI rank or thread
   * may write it. Throw ExcRunFailed, with the file and the cause, if it cannot be
   * written.
   */
  void
  write_file(const std::filesystem::path &path, const std::string &content);

  /**
   * Throw the ExcRunFailed which says that the file at @p path cannot be written. The
   * @p cause is a phrase without a full stop, such as the result of `std::strerror()`.
   * Call this function when another library fails to write a file, so that the user gets
   * the same message as from write_file().
   */
  [[noreturn]] void
  fail_to_write(const std::filesystem::path &path, const std::string &cause);
} // namespace SphereFlow::IO

#endif
