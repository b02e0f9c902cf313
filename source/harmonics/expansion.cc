#include "harmonics/expansion.h"

#include "harmonics/numbering.h"

namespace SphereFlow::Harmonics
{
  Expansion
  rotation_derivative(const Expansion &f, const unsigned int axis)
  {
    using Complex      = std::complex<double>;
    const auto times_i = [](const Complex z) {
      return Complex(-z.imag(), z.real());
    };

    Expansion result(f.degree());
    for (unsigned int m = 0; m <= f.degree(); ++m)
      for (unsigned int l = std::max(m, 1U); l <= f.degree(); ++l)
        if (axis == 2)
          result(l, m) = double(m) * times_i(f(l, m));
        else
          {
            // The x and y components combine the ladder operators of angular momentum.
            const Complex raised = std::sqrt((l - m + 1.) * (l + m)) *
                                   (m > 0 ? f(l, m - 1) : -std::conj(f(l, 1)));
            const Complex lowered =
              m < l ? std::sqrt((l + m + 1.) * (l - m)) * f(l, m + 1) : 0;
            result(l, m) =
              0.5 * (axis == 0 ? times_i(raised + lowered) : raised - lowered);
          }
    return result;
  }


  std::vector<Expansion>
  rotation_derivatives(const std::vector<Expansion> &fields)
  {
    std::vector<Expansion> derivatives;
    for (const Expansion &field : fields)
      for (unsigned int axis = 0; axis < 3; ++axis)
        derivatives.push_back(rotation_derivative(field, axis));
    return derivatives;
  }


  Expansion
  times_coordinate(const Expansion &f, const unsigned int axis)
  {
    using Complex = std::complex<double>;
    // Return the coefficient of f for any l and any m >= -1, or zero if f has none.
    const auto at = [&](const int l, const int m) -> Complex {
      if (l < std::abs(m) || l > int(f.degree()))
        return 0;
      return m < 0 ? -std::conj(f(l, 1)) : f(l, m);
    };
    const auto step = [](const int l, const int m) {
      return std::sqrt((l + m) * (l + m - 1.) / std::abs(4. * l * l - 1));
    };

    Expansion result(f.degree() + 1);
    for (int m = 0; m <= int(result.degree()); ++m)
      for (int l = m; l <= int(result.degree()); ++l)
        if (axis == 2)
          result(l, m) = coupling<double>(l, m) * at(l - 1, m) +
                         coupling<double>(l + 1, m) * at(l + 1, m);
        else
          {
            // The products with x and y combine those with x + i y and x - i y.
            const Complex raised =
              step(l + 1, 1 - m) * at(l + 1, m - 1) - step(l, m) * at(l - 1, m - 1);
            const Complex lowered =
              step(l, -m) * at(l - 1, m + 1) - step(l + 1, m + 1) * at(l + 1, m + 1);
            result(l, m) = axis == 0 ? 0.5 * (raised + lowered) :
                                       Complex(0, -0.5) * (raised - lowered);
          }
    return result;
  }


  Expansion
  linear_combination(const double     factor,
                     const Expansion &f,
                     const double     other_factor,
                     const Expansion &other)
  {
    Expansion  sum(std::max(f.degree(), other.degree()));
    const auto add = [&](const double weight, const Expansion &term) {
      for (unsigned int m = 0; m <= term.degree(); ++m)
        for (unsigned int l = m; l <= term.degree(); ++l)
          sum(l, m) += weight * term(l, m);
    };
    add(factor, f);
    add(other_factor, other);
    return sum;
  }
} // namespace SphereFlow::Harmonics
