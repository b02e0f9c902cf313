#ifndef sphereflow_verification_verdict_verdict_h
#define sphereflow_verification_verdict_verdict_h

#include <sphereflow/verification/compare.h>

namespace SphereFlow::Verification
{
  /**
   * Order the solutions of @p comparison from coarse to fine, and give each its largest
   * errors and its rates. Throw ExcBadInput if two of them have the same mesh size.
   */
  void
  find_rates(Comparison &comparison);


  /**
   * Add to @p comparison the failures under the @p options, and a warning if the
   * reference's own error matters. Relative differences below @p rounding say nothing.
   */
  void
  judge(Comparison &comparison, const CompareOptions &options, double rounding);
} // namespace SphereFlow::Verification

#endif
