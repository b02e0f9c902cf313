#ifndef sphereflow_time_stepping_schemes_h
#define sphereflow_time_stepping_schemes_h

#include <sphereflow/time_stepping/integrator.h>

namespace SphereFlow::TimeStepping
{
  std::unique_ptr<Integrator>
  make_exponential_runge_kutta(System &system, const Settings &settings);

  /**
   * Return an integrator for the scheme `ndf` or `bdf`. This function is defined only in
   * builds with Parts::nox.
   */
  std::unique_ptr<Integrator>
  make_ndf(System &system, const Settings &settings);

  /**
   * Return an integrator for the scheme `rythmos_bdf`. This function is defined only in
   * builds with Parts::rythmos.
   */
  std::unique_ptr<Integrator>
  make_rythmos_bdf(System &system, const Settings &settings);
} // namespace SphereFlow::TimeStepping

#endif
