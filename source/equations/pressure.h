#ifndef sphereflow_equations_pressure_h
#define sphereflow_equations_pressure_h

#include <sphereflow/equations/model.h>

#include "harmonics/products/products.h"

namespace SphereFlow
{
  /**
   * The pressure over the density without a force and terms, to the degree of the
   * products.
   */
  Coefficients
  kinematic_pressure(const Model         &model,
                     const Coefficients  &flow,
                     Harmonics::Products &products,
                     const Communicator  &communicator);
} // namespace SphereFlow

#endif
