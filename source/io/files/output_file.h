#ifndef sphereflow_io_files_output_file_h
#define sphereflow_io_files_output_file_h

#include <sphereflow/io/write_file.h>

// A function here that cannot write throws ExcRunFailed, with the file and the cause.
namespace SphereFlow::IO
{
  /**
   * Let @p write make a temporary file, and put that file in the place of @p path, so
   * that the file at @p path is either whole or as it was. Any missing directories are
   * made. The temporary file is called `.name<infix>.part`.
   */
  void
  replace_file(const std::filesystem::path                                       &path,
               const std::function<void(const std::filesystem::path &temporary)> &write,
               const std::string &infix = "");

  /** Return the path of the hidden file `.name<suffix>` in the directory of @p path. */
  std::filesystem::path
  hidden_beside(const std::filesystem::path &path, const std::string &suffix);

  /**
   * Put the file @p other in the place of @p path, which is never missing meanwhile.
   * Where the file system has hard links, the old file is kept under the name @p other.
   */
  void
  replace_and_keep(const std::filesystem::path &path, const std::filesystem::path &other);

  /** Write @p text into an existing file, starting at the byte @p offset. */
  void
  overwrite_from(const std::filesystem::path &path,
                 std::size_t                  offset,
                 const std::string           &text);

  void
  append_to_file(const std::filesystem::path &path, const std::string &text);

  /**
   * Remove the file at @p path if it is empty or has @p mark near its start, so that
   * nobody finds the results of earlier work if the new work fails. Throw ExcBadInput if
   * any other file is there; the message names the command line's @p option.
   */
  void
  remove_own_file(const std::filesystem::path &path,
                  const std::string           &mark,
                  const std::string           &option);

  /** Wait until the file or directory at @p path is on the disk. */
  void
  synchronize(const std::filesystem::path &path);

} // namespace SphereFlow::IO

#endif
