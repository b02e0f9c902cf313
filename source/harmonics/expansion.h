#ifndef sphereflow_harmonics_expansion_h
#define sphereflow_harmonics_expansion_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * An Expansion holds a real scalar field as the coefficients of Y_lm for
   * `0 <= m <= l <= degree`, stored one order after another.
   */
  class Expansion
  {
  public:
    explicit Expansion(const unsigned int degree = 0)
      : highest_degree(degree)
      , values(index(degree, degree, degree) + 1)
    {}

    static std::size_t
    index(const std::size_t degree, const std::size_t l, const std::size_t m)
    {
      return m * (2 * degree + 1 - m) / 2 + l;
    }

    unsigned int
    degree() const
    {
      return highest_degree;
    }

    std::complex<double> &
    operator()(const unsigned int l, const unsigned int m)
    {
      return values[index(highest_degree, l, m)];
    }

    const std::complex<double> &
    operator()(const unsigned int l, const unsigned int m) const
    {
      return values[index(highest_degree, l, m)];
    }

  private:
    unsigned int                      highest_degree;
    std::vector<std::complex<double>> values;
  };


  /**
   * Return the Cartesian component @p axis of `x cross Grad f`. The component is the
   * derivative of f along a rotation and thus a scalar of the same degree, so vectors and
   * gradients need no special care at the poles. The operator is antisymmetric.
   */
  Expansion
  rotation_derivative(const Expansion &f, unsigned int axis);


  /** Return the three components of `x cross Grad f` for one field f after another. */
  std::vector<Expansion>
  rotation_derivatives(const std::vector<Expansion> &fields);


  /**
   * Return the product of @p f with x, y or z for @p axis 0, 1 or 2. The product has one
   * degree more than @p f.
   */
  Expansion
  times_coordinate(const Expansion &f, unsigned int axis);


  /** Return `factor * f + other_factor * other`, at the higher of the two degrees. */
  Expansion
  linear_combination(double           factor,
                     const Expansion &f,
                     double           other_factor,
                     const Expansion &other);
} // namespace SphereFlow::Harmonics

#endif
