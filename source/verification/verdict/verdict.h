#ifndef sphereflow_verification_verdict_verdict_h
#define sphereflow_verification_verdict_verdict_h

#include <sphereflow/verification/compare.h>

namespace SphereFlow::Verification
{
  /**
   * Add to @p comparison the failures under the @p options, and a warning if the
   * reference's own error matters. Relative differences below @p rounding say nothing.
   * The errors in @p rated are the result of tabulate(). A figure may be missing at the
   * reference's @p start_time.
   */
  void
  judge(Comparison                    &comparison,
        const Comparison::FrameErrors &rated,
        const CompareOptions          &options,
        double                         start_time,
        double                         rounding);
} // namespace SphereFlow::Verification

#endif
