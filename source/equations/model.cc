#include <sphereflow/equations/model.h>

namespace SphereFlow
{
  double
  Model::damping_rate(const unsigned int l) const
  {
    const double wave_number_squared =
      (eigenvalue(l) - int(viscous_operator)) / (radius * radius);
    return drag + viscosity * wave_number_squared +
           (hyperviscosity == 0 ?
              0 :
              hyperviscosity * std::pow(wave_number_squared, hyperviscosity_order));
  }
} // namespace SphereFlow
