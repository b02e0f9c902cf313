#ifndef sphereflow_io_files_text_file_h
#define sphereflow_io_files_text_file_h

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow::IO
{
  /** Throw ExcBadInput unless @p path names a readable regular file that is not empty. */
  void
  require_file(const std::filesystem::path &path);

  /**
   * Return the bytes of the file at @p path. Throw ExcBadInput if require_file() does, or
   * if the file has more than @p max_bytes, which is checked before it is read.
   */
  std::string
  read_bytes(const std::filesystem::path &path, std::size_t max_bytes);

  /**
   * Replace the line ends in @p text, and the spaces, minus signs and quotes of word
   * processors, by their plain forms.
   */
  void
  make_plain(std::string &text);

  /**
   * Return the text of the file at @p path as if it had been saved as plain UTF-8.
   * Byte-order marks, UTF-16 and UTF-32 are recognised, and letters of other code pages
   * are kept as they are. Throw ExcBadInput if read_bytes() does, or if the file is no
   * text.
   */
  std::string
  read_text(const std::filesystem::path &path, std::size_t max_bytes);

  /** Return the first few thousand letters of what read_text() would return. */
  std::string
  read_start_of_text(const std::filesystem::path &path);

  /** Call `use(line, number)` for each line of @p text, counting from 1. */
  void
  for_each_line(std::string_view                                          text,
                const std::function<void(std::string_view, std::size_t)> &use);

  /** Return "FILE, line N", with which a message about that line starts. */
  std::string
  line_of(const std::filesystem::path &path, std::size_t line);
} // namespace SphereFlow::IO

#endif
