#ifndef sphereflow_harmonics_torus_meridian_kernels_h
#define sphereflow_harmonics_torus_meridian_kernels_h

#include "harmonics/torus/meridian.h"

namespace SphereFlow::Harmonics
{
  /**
   * A MeridianKernel sums `coefficients[l - m] Y_lm` over l, at longitude 0, by the
   * recurrence of OrderTable. A table of starting values would cost more than the one
   * synthesis that it serves, so each block of rings finds its own.
   */
  using MeridianKernel = void (*)(const Meridian             &meridian,
                                  unsigned int                m,
                                  const std::complex<double> *coefficients,
                                  MeridianSums               &sums);

  MeridianKernel
  meridian_kernel();
} // namespace SphereFlow::Harmonics

#endif
