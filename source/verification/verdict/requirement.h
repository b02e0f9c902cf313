#ifndef sphereflow_verification_verdict_requirement_h
#define sphereflow_verification_verdict_requirement_h

#include <sphereflow/verification/compare.h>

namespace SphereFlow::Verification
{
  /** A Requirement is a bound on one figure of the finest solution, or on its rate. */
  struct Requirement
  {
    /** Return whether @p value meets the bound, which NaN never does. */
    bool
    admits(const double value) const
    {
      return value == bound ? includes_bound :
             is_upper_bound ? value < bound :
                              value > bound;
    }

    /**
     * The figure is this member of Errors, or the reference's own error if it is null.
     */
    double Errors::*member       = &Errors::velocity_l2;
    bool            is_rate      = false;
    bool            is_over_time = false;

    double bound          = 0;
    bool   is_upper_bound = true;
    bool   includes_bound = true;

    /** Messages call the figure so, as in "L2 difference in velocity". */
    std::string subject;
    /** These words say what is asked for, as in "a rate of at least 2". */
    std::string demand;
    /**
     * These words follow a value that misses the bound, as in "above the tolerance 1".
     */
    std::string miss;
  };


  /**
   * Return all that the tolerance, the rate and the list `require` of @p options ask for.
   * Throw ExcBadInput if an item of that list cannot be read.
   */
  std::vector<Requirement>
  requirements_of(const CompareOptions &options);
} // namespace SphereFlow::Verification

#endif
