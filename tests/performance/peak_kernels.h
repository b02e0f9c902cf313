#ifndef sphereflow_tests_performance_peak_kernels_h
#define sphereflow_tests_performance_peak_kernels_h

namespace SphereFlow
{
  /**
   * Do nothing but fused multiply-adds with the selected instruction set, and return how
   * many.
   */
  double
  run_at_peak_rate();
} // namespace SphereFlow

#endif
