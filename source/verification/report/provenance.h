#ifndef sphereflow_verification_report_provenance_h
#define sphereflow_verification_report_provenance_h

#include <sphereflow/verification/compare.h>

#include "parameters/parameters.h"

// These functions return the markup in which a report says how it has come about.
namespace SphereFlow::Verification
{
  /** Return the equation that the @p parameters pose, and the tables of their values. */
  std::string
  problem_markup(const Parameters &parameters);

  /** Return the version, and the command that repeats the @p comparison. */
  std::string
  command_markup(const Comparison &comparison, const CompareOptions &options);
} // namespace SphereFlow::Verification

#endif
