#ifndef sphereflow_io_files_output_file_h
#define sphereflow_io_files_output_file_h

#include <sphereflow/io/write_file.h>

// Each of these throws ExcRunFailed, with the file and the cause, if it cannot write.
namespace SphereFlow::IO
{
  /**
   * Have @p write make a temporary file, and put that in the place of @p path, with any
   * missing directories. So the file is either whole or as it was. The temporary one is
   * `.name<infix>.part`.
   */
  void
  replace_file(const std::filesystem::path                                       &path,
               const std::function<void(const std::filesystem::path &temporary)> &write,
               const std::string &infix = "");

  /** `.name<suffix>` in the same directory. */
  std::filesystem::path
  hidden_beside(const std::filesystem::path &path, const std::string &suffix);

  /**
   * Put @p other in the place of @p path, which is never missing meanwhile. Where the
   * file system has hard links, the old file becomes @p other.
   */
  void
  replace_and_keep(const std::filesystem::path &path, const std::filesystem::path &other);

  void
  overwrite_from(const std::filesystem::path &path,
                 std::size_t                  offset,
                 const std::string           &text);

  void
  append_to_file(const std::filesystem::path &path, const std::string &text);

  /**
   * Remove a file that has @p mark near its start, so that if the work fails, nobody
   * finds the results of earlier work. Throws ExcBadInput for any other file.
   */
  void
  remove_own_file(const std::filesystem::path &path,
                  const std::string           &mark,
                  const std::string           &option);

  /** Wait until a file or a directory is on the disk. */
  void
  synchronize(const std::filesystem::path &path);

} // namespace SphereFlow::IO

#endif
