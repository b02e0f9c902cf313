#ifndef sphereflow_harmonics_expansion_h
#define sphereflow_harmonics_expansion_h

#include <complex>
#include <vector>

namespace SphereFlow::Harmonics
{
  /** A real scalar field as coefficients of Y_lm for 0 <= m <= l <= degree, by order. */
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
   * A Cartesian component of `x cross Grad f`. Being a rotation of f, it is a scalar of
   * the same degree, so vectors and gradients need no special care at the poles. The
   * operator is antisymmetric.
   */
  Expansion
  rotation_derivative(const Expansion &f, unsigned int axis);


  /** The three components of `x cross Grad` of each field. */
  std::vector<Expansion>
  rotation_derivatives(const std::vector<Expansion> &fields);


  /** The product with x, y or z, which has one degree more. */
  Expansion
  times_coordinate(const Expansion &f, unsigned int axis);


  /** `factor * f + other_factor * other`, at the higher of the two degrees. */
  Expansion
  linear_combination(double           factor,
                     const Expansion &f,
                     double           other_factor,
                     const Expansion &other);
} // namespace SphereFlow::Harmonics

#endif
