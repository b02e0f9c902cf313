#ifndef sphereflow_time_stepping_schemes_h
#define sphereflow_time_stepping_schemes_h

#include <sphereflow/time_stepping/integrator.h>

namespace SphereFlow::TimeStepping
{
  std::unique_ptr<Integrator>
  make_exponential_runge_kutta(System &system, const Settings &settings);

  /** Needs Parts::nox. */
  std::unique_ptr<Integrator>
  make_ndf(System &system, const Settings &settings);

  /** Needs Parts::rythmos. */
  std::unique_ptr<Integrator>
  make_rythmos_bdf(System &system, const Settings &settings);
} // namespace SphereFlow::TimeStepping

#endif
