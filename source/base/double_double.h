#ifndef sphereflow_base_double_double_h
#define sphereflow_base_double_double_h

#include <cmath>

#ifdef __FAST_MATH__
#  error "SphereFlow's tables depend on exact rounding. Build it without -ffast-math."
#endif

namespace SphereFlow
{
  /**
   * A DoubleDouble is a number of about 31 digits, kept as the sum of two doubles
   * (Dekker, Numer. Math. 18, 1971). It serves tables that must be right to the last
   * digit of a double. It has the range of a double, and is the same on all processors,
   * as the compilers' wider types are not.
   */
  struct DoubleDouble
  {
    /** Make the number `high + low`, where @p low is too small to change @p high. */
    constexpr DoubleDouble(const double high = 0, const double low = 0)
      : high(high)
      , low(low)
    {}

    constexpr explicit operator double() const
    {
      return high;
    }

    friend DoubleDouble
    operator-(const DoubleDouble &a)
    {
      return {-a.high, -a.low};
    }

    /** Return the sum, whose error is relative to the larger of @p a and @p b. */
    friend DoubleDouble
    operator+(const DoubleDouble &a, const DoubleDouble &b)
    {
      const double sum    = a.high + b.high;
      const double b_part = sum - a.high;
      return normalized(sum,
                        (a.high - (sum - b_part)) + (b.high - b_part) + (a.low + b.low));
    }

    friend DoubleDouble
    operator-(const DoubleDouble &a, const DoubleDouble &b)
    {
      return a + -b;
    }

    friend DoubleDouble
    operator*(const DoubleDouble &a, const DoubleDouble &b)
    {
      const double product = a.high * b.high;
      return normalized(
        product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
    }

    friend DoubleDouble
    operator/(const DoubleDouble &a, const DoubleDouble &b)
    {
      const double quotient = a.high / b.high;
      const double rest =
        std::fma(-quotient, b.high, a.high) + (a.low - quotient * b.low);
      return normalized(quotient, rest / b.high);
    }

    friend DoubleDouble
    sqrt(const DoubleDouble &a)
    {
      const double root = std::sqrt(a.high);
      return root == 0 ?
               root :
               normalized(root, (std::fma(-root, root, a.high) + a.low) / (2 * root));
    }

    double high;
    double low;

  private:
    static DoubleDouble
    normalized(const double large, const double small)
    {
      const double sum = large + small;
      return {sum, small - (sum - large)};
    }
  };


  /**
   * A WideProduct is the number `mantissa 2^exponent`. It serves long products that would
   * leave the range of a double.
   */
  struct WideProduct
  {
    /** Return `base^power`. */
    static WideProduct
    of_power(const DoubleDouble &base, unsigned int power)
    {
      WideProduct result;
      for (WideProduct square{base}; power > 0; power /= 2, square *= square)
        if (power % 2 == 1)
          result *= square;
      return result;
    }

    WideProduct &
    operator*=(const WideProduct &factor)
    {
      mantissa = mantissa * factor.mantissa;
      exponent += factor.exponent;
      if (const double size = std::abs(mantissa.high); size < 0x1p-200 || size > 0x1p200)
        {
          int shift     = 0;
          mantissa.high = std::frexp(mantissa.high, &shift);
          mantissa.low  = std::ldexp(mantissa.low, -shift);
          exponent += shift;
        }
      return *this;
    }

    DoubleDouble mantissa = 1;
    int          exponent = 0;
  };
} // namespace SphereFlow

#endif
