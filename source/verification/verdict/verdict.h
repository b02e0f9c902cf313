#ifndef sphereflow_verification_verdict_verdict_h
#define sphereflow_verification_verdict_verdict_h

#include <sphereflow/verification/compare.h>

namespace SphereFlow::Verification
{
  /**
   * Order the solutions from coarse to fine, and give each its largest errors and its
   * rates. Throws ExcBadInput if they are not one problem on different meshes.
   */
  void
  find_rates(Comparison &comparison);


  /**
   * Add the failures, and the warning about the reference's own error. Differences below
   * @p rounding say nothing.
   */
  void
  judge(Comparison &comparison, const CompareOptions &options, double rounding);
} // namespace SphereFlow::Verification

#endif
