#include "verification/meshes/precision.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace SphereFlow::Verification
{
  namespace
  {
    /** Return the number of significant digits that it takes to write @p number. */
    template <typename Number>
    long
    n_digits_of(const Number number)
    {
      std::array<char, 32> text{};
      char                *end =
        std::to_chars(text.begin(), text.end(), number, std::chars_format::scientific)
          .ptr;
      return std::count_if(text.begin(),
                           std::find(text.begin(), end, 'e'),
                           [](const char letter) {
                             return letter >= '0' && letter <= '9';
                           });
    }
  } // namespace


  double
  rounding_of(const std::vector<double> &numbers)
  {
    const bool are_floats =
      std::all_of(numbers.begin(), numbers.end(), [](const double number) {
        return std::abs(number) < 1e38 && double(float(number)) == number;
      });
    long n_digits = 0;
    for (std::size_t i = 0; i < numbers.size() && n_digits < (are_floats ? 8 : 13); ++i)
      n_digits =
        std::max(n_digits,
                 are_floats ? n_digits_of(float(numbers[i])) : n_digits_of(numbers[i]));
    return n_digits < 4 ?
             std::nan("") :
             std::max(3 * std::pow(10., -n_digits), are_floats ? 1e-7 : 1e-12);
  }
} // namespace SphereFlow::Verification
