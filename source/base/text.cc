#include "base/text.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace SphereFlow
{
  namespace
  {
    std::size_t
    edit_distance(const std::string &a, const std::string &b)
    {
      std::vector<std::size_t> row(b.size() + 1);
      std::iota(row.begin(), row.end(), 0);
      for (const char letter : a)
        {
          std::size_t diagonal = row[0]++;
          for (std::size_t j = 1; j < row.size(); ++j)
            diagonal = std::exchange(row[j],
                                     std::min({row[j] + 1,
                                               row[j - 1] + 1,
                                               diagonal + (letter == b[j - 1] ? 0 : 1)}));
        }
      return row.back();
    }
  } // namespace


  std::string_view
  trim(std::string_view text)
  {
    constexpr std::string_view blanks = " \t\n\r\f\v";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
  }


  std::string_view
  unquote(const std::string_view text)
  {
    const bool is_quoted = text.size() >= 2 && (text[0] == '"' || text[0] == '\'') &&
                           text.find(text[0], 1) == text.size() - 1;
    return is_quoted ? text.substr(1, text.size() - 2) : text;
  }


  std::vector<std::string>
  split(std::string_view text, const char separator)
  {
    std::vector<std::string> pieces;
    while (!trim(text).empty())
      {
        const std::string_view piece = text.substr(0, text.find(separator));
        pieces.emplace_back(trim(piece));
        text.remove_prefix(std::min(piece.size() + 1, text.size()));
      }
    return pieces;
  }


  std::string
  join(const std::vector<std::string> &words, const std::string &separator)
  {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i)
      text += (i == 0 ? "" : separator) + words[i];
    return text;
  }


  std::string
  to_lower(const std::string_view text)
  {
    std::string lower(text);
    for (char &letter : lower)
      if (letter >= 'A' && letter <= 'Z')
        letter = char(letter - 'A' + 'a');
    return lower;
  }


  std::vector<std::string>
  words_of(const std::string_view text)
  {
    const std::string        lower   = to_lower(text);
    constexpr const char    *letters = "abcdefghijklmnopqrstuvwxyz";
    std::vector<std::string> words;
    for (std::size_t start = lower.find_first_of(letters); start != std::string::npos;)
      {
        std::size_t end = std::min(lower.find_first_not_of(letters, start), lower.size());
        if (end == start + 1)
          end = std::min(lower.find_first_not_of("0123456789", end), lower.size());
        words.push_back(lower.substr(start, end - start));
        start = lower.find_first_of(letters, end);
      }
    return words;
  }


  bool
  is_among(const std::string_view word, std::string_view list)
  {
    for (; !list.empty();
         list.remove_prefix(std::min(list.find(' '), list.size() - 1) + 1))
      if (list.substr(0, list.find(' ')) == word)
        return true;
    return false;
  }


  bool
  has_any(const std::vector<std::string> &words, const std::string_view list)
  {
    return std::any_of(words.begin(), words.end(), [&](const std::string &word) {
      return is_among(word, list);
    });
  }


  std::string
  in_quotes(const std::string_view text)
  {
    constexpr std::size_t longest = 70;
    std::string           shown;
    std::size_t           i = 0;
    for (std::size_t length = 0; i < text.size() && i < longest;
         i += std::max<std::size_t>(length, 1))
      if (length = utf8_length(text.substr(i)); length == 0)
        shown += escaped_byte(text[i]);
      else
        shown += static_cast<unsigned char>(text[i]) < ' ' ? " " : text.substr(i, length);
    return "'" + shown + (i < text.size() ? "...'" : "'");
  }


  std::string
  escaped_byte(const char byte)
  {
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {'\\', 'x', digits[byte >> 4 & 0xF], digits[byte & 0xF]};
  }


  std::string
  suggestion(const std::string &word, const std::vector<std::string> &candidates)
  {
    const std::string lower = to_lower(word.substr(0, 100));
    std::string       best;
    std::size_t       best_distance = lower.size() / 3 + 2;
    for (const std::string &candidate : candidates)
      {
        std::size_t distance = edit_distance(lower, to_lower(candidate));
        if (lower.size() >= 4 && to_lower(candidate).find(lower) != std::string::npos)
          distance = std::min<std::size_t>(distance, 2);
        if (distance < best_distance &&
            distance < std::max(lower.size(), candidate.size()))
          {
            best          = candidate;
            best_distance = distance;
          }
      }
    return best.empty() ? "" : " Did you mean '" + best + "'?";
  }


  std::size_t
  utf8_length(const std::string_view text)
  {
    const auto byte = [&](const std::size_t i) {
      return i < text.size() ? static_cast<unsigned char>(text[i]) : 0xFFU;
    };
    if (byte(0) < 0x80)
      return 1;
    const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
    std::uint32_t     code   = byte(0) & (0x7FU >> length);
    for (std::size_t i = 1; i < length; ++i)
      if ((byte(i) & 0xC0) == 0x80)
        code = code << 6 | (byte(i) & 0x3F);
      else
        return 0;
    const bool is_shortest = code >= (length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000);
    const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return byte(0) >= 0xC0 && byte(0) < 0xF8 && is_shortest && is_character ? length : 0;
  }
} // namespace SphereFlow
