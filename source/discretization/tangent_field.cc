#include <sphereflow/discretization/norms.h>
#include <sphereflow/discretization/tangent_field.h>

#include "discretization/whole_projection.h"

namespace SphereFlow
{
  bool
  TangentField::has_gradient_part() const
  {
    return !gradient_part.get_vector().all_zero();
  }


  unsigned int
  TangentField::degree() const
  {
    return std::max(flow.degree(), gradient_part.degree());
  }


  TangentField
  TangentField::truncated(const unsigned int degree) const
  {
    return {flow.truncated(degree),
            gradient_part.truncated(std::min(degree, gradient_part.degree()))};
  }


  void
  TangentField::add(const double factor, const TangentField &other)
  {
    add_whole(flow, factor, other.flow);
    add_whole(gradient_part, factor, other.gradient_part);
  }


  std::vector<double>
  energy_spectrum(const TangentField &u)
  {
    std::vector<double>       spectrum = energy_spectrum(u.flow);
    const std::vector<double> rest     = energy_spectrum(u.gradient_part);
    spectrum.resize(u.degree() + 1);
    std::transform(
      rest.begin(), rest.end(), spectrum.begin(), spectrum.begin(), std::plus<>());
    return spectrum;
  }


  double
  l2_norm(const TangentField &u)
  {
    return std::hypot(l2_norm(u.flow), l2_norm(u.gradient_part));
  }


  double
  l2_distance(const TangentField &a, const TangentField &b)
  {
    return std::hypot(l2_distance(a.flow, b.flow),
                      l2_distance(a.gradient_part, b.gradient_part));
  }
} // namespace SphereFlow
