#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/shape_values.h>

#include "harmonics/gauss_rule.h"
#include "harmonics/numbering.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Return the Clebsch-Gordan coefficient `C^{l,m}_{j,m-q,1,q}` from its closed form
     * for `|l - j| <= 1`.
     */
    double
    clebsch_gordan(const int l, const int m, const int j, const int q)
    {
      // The formulas for q = 1 and q = -1 are mirror images in m.
      const double along   = j + q * m;
      const double against = j - q * m;
      if (l == j + 1)
        return std::sqrt((q == 0 ? 2. * (l - m) * (l + m) : along * (along + 1)) /
                         ((2. * j + 1) * (2 * j + 2)));
      if (l == j)
        return (q == 0 ? m : -q * std::sqrt(along * (against + 1) / 2)) /
               std::sqrt(j * (j + 1.));
      return (q == 0 ? -std::sqrt(2. * (j - m) * (j + m)) :
                       std::sqrt(against * (against + 1))) /
             std::sqrt(2. * j * (2 * j + 1));
    }
  } // namespace


  ShapeValues::ShapeValues(const DoFHandler &dof_handler)
    : dof_handler(dof_handler)
  {
    for (unsigned int l = 0; l <= dof_handler.get_degree() + 1; ++l)
      harmonics.emplace_back(l + 1);
  }


  void
  ShapeValues::reinit(const dealii::Point<3> &point)
  {
    using Harmonics::coupling;
    normal = point / point.norm();
    const DoubleDouble x(point[0]), y(point[1]), z(point[2]);
    const DoubleDouble axis_distance = sqrt(x * x + y * y);
    const DoubleDouble radius        = sqrt(x * x + y * y + z * z);
    const DoubleDouble mu            = z / radius;
    const bool         is_pole       = double(axis_distance) == 0;
    const DoubleDouble cos_longitude = is_pole ? 1 : x / axis_distance;
    const DoubleDouble sin_longitude = is_pole ? 0 : y / axis_distance;

    WideProduct  sectoral{1 / sqrt(4 * Harmonics::pi)};
    DoubleDouble cosine = 1;
    DoubleDouble sine   = 0;
    for (unsigned int m = 0; m < harmonics.size(); ++m)
      {
        if (m > 0)
          {
            sectoral *= {-sqrt(DoubleDouble(m + 0.5) / m) * axis_distance / radius};
            std::tie(cosine, sine) =
              std::pair(cosine * cos_longitude - sine * sin_longitude,
                        cosine * sin_longitude + sine * cos_longitude);
          }
        auto [current, exponent] = sectoral;
        DoubleDouble behind      = 0; // This term is e_lm Y_{l-1,m}.
        for (unsigned int l = m; l < harmonics.size(); ++l)
          {
            harmonics[l][m] = {std::ldexp(double(current * cosine), exponent),
                               std::ldexp(double(current * sine), exponent)};
            const auto e    = coupling<DoubleDouble>(l + 1, m);
            behind          = e * std::exchange(current, (mu * current - behind) / e);
            if (std::abs(double(current)) > 0x1p200)
              {
                current = current * 0x1p-200;
                behind  = behind * 0x1p-200;
                exponent += 200;
              }
          }
      }
  }


  std::complex<double>
  ShapeValues::y(const int l, const int m) const
  {
    if (std::abs(m) > l)
      return 0;
    const std::complex<double> value = harmonics.at(l)[std::abs(m)];
    return m >= 0 ? value : (m % 2 == 0 ? 1. : -1.) * std::conj(value);
  }


  ShapeValues::ComplexVector
  ShapeValues::coupled(const int l, const int m, const int j) const
  {
    const auto term = [&](const int q) {
      return std::abs(m - q) > j ? 0 : clebsch_gordan(l, m, j, q) * y(j, m - q);
    };
    // The covariant basis vectors are `e_{+1} = -(1, i, 0) / sqrt(2)`, `e_0 = (0, 0, 1)`
    // and `e_{-1} = (1, -i, 0) / sqrt(2)`.
    const std::complex<double> plus  = term(1) / std::sqrt(2.);
    const std::complex<double> minus = term(-1) / std::sqrt(2.);
    return ComplexVector(
      {minus - plus, std::complex<double>(0, -1) * (plus + minus), term(0)});
  }


  ShapeValues::ComplexVector
  ShapeValues::grad_y(const int l, const int m) const
  {
    const double c = (l + 1) * std::sqrt(l / (2. * l + 1));
    const double d = l * std::sqrt((l + 1) / (2. * l + 1));
    return c * coupled(l, m, l - 1) + d * coupled(l, m, l + 1);
  }


  ShapeValues::ComplexVector
  ShapeValues::x_cross_grad_y(const int l, const int m) const
  {
    return l == 0 ? ComplexVector() : -std::sqrt(eigenvalue(l)) * z(l, m);
  }


  ShapeValues::ComplexVector
  ShapeValues::z(const int l, const int m) const
  {
    return std::complex<double>(0, -1) * coupled(l, m, l);
  }


  ShapeValues::ComplexVector
  ShapeValues::vort_z(const int l, const int m) const
  {
    return std::sqrt(eigenvalue(l)) * y(l, m) * ComplexVector(normal);
  }


  dealii::Tensor<1, 3>
  ShapeValues::shape_value(const std::size_t dof_index) const
  {
    const auto [l, m, part]    = dof_handler.mode(dof_index);
    const ComplexVector  value = z(int(l), int(m));
    dealii::Tensor<1, 3> result;
    for (unsigned int c = 0; c < 3; ++c)
      result[c] = (m == 0 ? 1 : 2) *
                  (part == DoFHandler::Part::real ? value[c].real() : -value[c].imag());
    return result;
  }
} // namespace SphereFlow
