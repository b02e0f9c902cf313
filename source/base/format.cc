#include "base/format.h"

#include <array>
#include <charconv>
#include <cmath>
#include <sstream>

namespace SphereFlow
{
  std::string
  format_exact(const double number)
  {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), number).ptr};
  }


  std::optional<double>
  parse_exact(const std::string_view text)
  {
    double number = 0;
#ifdef __cpp_lib_to_chars
    const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), number);
    const bool is_whole = end == text.data() + text.size() && error == std::errc();
#else
    // LLVM's library has no from_chars() for doubles before its version 20.
    std::istringstream stream{std::string(text)};
    stream.imbue(std::locale::classic());
    stream >> std::noskipws >> number;
    const bool is_whole = text.find_first_of("xX") == std::string_view::npos &&
                          text.substr(0, 1) != "+" && stream.eof() &&
                          (!stream.fail() || std::fpclassify(number) == FP_SUBNORMAL);
#endif
    return is_whole ? std::optional(number) : std::nullopt;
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
} // namespace SphereFlow
