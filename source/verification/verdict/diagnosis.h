#ifndef sphereflow_verification_verdict_diagnosis_h
#define sphereflow_verification_verdict_diagnosis_h

#include "verification/other_solution.h"

namespace SphereFlow::Verification
{
  /**
   * Solve the problem of @p reference with each of the usual mix-ups, and return the
   * combination that fits the @p other solution best. Misfits that differ by less than
   * @p rounding count as equal. The initial velocity and the force stay those of the
   * reference, since the other solver has most likely taken them from there.
   */
  Diagnosis
  diagnose(ReferenceRun        &reference,
           const OtherSolution &other,
           double               rounding,
           const Observer      &observer);
} // namespace SphereFlow::Verification

#endif
