#include "harmonics/expansion.h"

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
            // The ladder operators of angular momentum.
            const Complex raised = std::sqrt((l - m + 1.) * (l + m)) *
                                   (m > 0 ? f(l, m - 1) : -std::conj(f(l, 1)));
            const Complex lowered =
              m < l ? std::sqrt((l + m + 1.) * (l - m)) * f(l, m + 1) : 0;
            result(l, m) =
              0.5 * (axis == 0 ? times_i(raised + lowered) : raised - lowered);
          }
    return result;
  }
} // namespace SphereFlow::Harmonics
