#ifndef sphereflow_io_files_text_file_h
#define sphereflow_io_files_text_file_h

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow::IO
{
  /** Throws ExcBadInput unless the path names a readable file that is not empty. */
  void
  require_file(const std::filesystem::path &path);

  /** The bytes of a file. One larger than the limit is refused before it is read. */
  std::string
  read_bytes(const std::filesystem::path &path, std::size_t max_bytes);

  /**
   * Give line ends, and the spaces, minus signs and quotes of word processors, their
   * plain form.
   */
  void
  make_plain(std::string &text);

  /**
   * A text file as if it had been saved as plain UTF-8. Byte-order marks, UTF-16 and
   * UTF-32 are recognised. Letters of other code pages are kept as they are.
   */
  std::string
  read_text(const std::filesystem::path &path, std::size_t max_bytes);

  /** Call `use(line, number)` for each line, counting from 1. */
  void
  for_each_line(std::string_view                                          text,
                const std::function<void(std::string_view, std::size_t)> &use);

  /** "FILE, line N" */
  std::string
  line_of(const std::filesystem::path &path, std::size_t line);
} // namespace SphereFlow::IO

#endif
