#ifndef sphereflow_equations_pressure_h
#define sphereflow_equations_pressure_h

#include <sphereflow/equations/model.h>

#include "harmonics/products/products.h"

namespace SphereFlow
{
  /**
   * Return the pressure of @p flow over the density, up to the degree of @p products,
   * without the potentials of the force and the terms. All ranks must call together.
   */
  Coefficients
  kinematic_pressure(const Model         &model,
                     const Coefficients  &flow,
                     Harmonics::Products &products,
                     const Communicator  &communicator);
} // namespace SphereFlow

#endif
