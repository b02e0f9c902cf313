#include "format.h"

#include <array>
#include <charconv>

namespace SphereFlow
{
  std::string
  format_exact(const double number)
  {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), number).ptr};
  }


  std::string
  format_rounded(const double number, const int n_digits)
  {
    std::array<char, 32> text{};
    return {text.data(),
            std::to_chars(
              text.begin(), text.end(), number, std::chars_format::general, n_digits)
              .ptr};
  }


  std::string
  format_index(const std::size_t index)
  {
    const std::string digits = std::to_string(index);
    return std::string(digits.size() < 5 ? 5 - digits.size() : 0, '0') + digits;
  }


  std::string
  join(const std::vector<std::string> &words, const std::string &separator)
  {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i)
      text += (i == 0 ? "" : separator) + words[i];
    return text;
  }
} // namespace SphereFlow
