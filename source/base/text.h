#ifndef sphereflow_base_text_h
#define sphereflow_base_text_h

#include <string>
#include <string_view>
#include <vector>

namespace SphereFlow
{
  std::string_view
  trim(std::string_view text);

  /** Return @p text without its enclosing quotes, if one pair encloses all of it. */
  std::string_view
  unquote(std::string_view text);

  /**
   * Return the trimmed pieces of @p text between its separators. A blank last piece is
   * left out, so a blank text has no pieces.
   */
  std::vector<std::string>
  split(std::string_view text, char separator);

  std::string
  join(const std::vector<std::string> &words, const std::string &separator = ", ");

  std::string
  to_lower(std::string_view text);

  /**
   * Return the runs of letters in @p text, in lower case. A single letter keeps the
   * digits that follow it, as in `x1`.
   */
  std::vector<std::string>
  words_of(std::string_view text);

  /** Return whether @p word is in @p list, which has single blanks between its words. */
  bool
  is_among(std::string_view word, std::string_view list);

  /**
   * Return whether any of the @p words is in @p list, which has single blanks between its
   * words.
   */
  bool
  has_any(const std::vector<std::string> &words, std::string_view list);

  /**
   * Return @p text in quotes for a message. A long text is cut short, control characters
   * become blanks, and bytes that are not UTF-8 are escaped.
   */
  std::string
  in_quotes(std::string_view text);

  /** Return @p byte in the form `\xE9`. */
  std::string
  escaped_byte(char byte);

  /**
   * Return " Did you mean 'X'?" if one of the @p candidates, X, is close to @p word.
   * Otherwise return an empty string.
   */
  std::string
  suggestion(const std::string &word, const std::vector<std::string> &candidates);

  /**
   * Return the number of bytes in the UTF-8 character that starts @p text, or 0 if the
   * text starts with no valid character.
   */
  std::size_t
  utf8_length(std::string_view text);
} // namespace SphereFlow

#endif
