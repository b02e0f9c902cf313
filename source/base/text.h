#ifndef sphereflow_base_text_h
#define sphereflow_base_text_h

#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow
{
  std::string_view
  trim(std::string_view text);

  /** Without a pair of quotes around it. */
  std::string_view
  unquote(std::string_view text);

  /** The trimmed pieces between separators. */
  std::vector<std::string>
  split(std::string_view text, char separator);

  std::string
  join(const std::vector<std::string> &words, const std::string &separator = ", ");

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
} // namespace SphereFlow

#endif
