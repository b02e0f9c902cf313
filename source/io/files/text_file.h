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

  std::string_view
  trim(std::string_view text);

  /** Without a pair of quotes around it. */
  std::string_view
  unquote(std::string_view text);

  /** The trimmed pieces between separators. */
  std::vector<std::string>
  split(std::string_view text, char separator);

  std::string
  to_lower(std::string_view text);

  /** The runs of letters, in lower case. A single letter keeps its digits, as in `x1`. */
  std::vector<std::string>
  words_of(std::string_view text);

  /** Whether a word is in a list with single blanks between its words. */
  bool
  is_among(std::string_view word, std::string_view list);

  /** Whether any of the words is. */
  bool
  has_any(const std::vector<std::string> &words, std::string_view list);

  /** In quotes for a message, cut short, without control characters, and in UTF-8. */
  std::string
  in_quotes(std::string_view text);

  /** As `\xE9`. */
  std::string
  escaped_byte(char byte);

  /**
   * " Did you mean 'X'?" if one of the candidates is close to the word, or else nothing.
   */
  std::string
  suggestion(const std::string &word, const std::vector<std::string> &candidates);

  /**
   * The bytes in the UTF-8 character that starts a text, or 0 if that is no valid one.
   */
  std::size_t
  utf8_length(std::string_view text);
} // namespace SphereFlow::IO

#endif
