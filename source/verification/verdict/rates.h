#ifndef sphereflow_verification_verdict_rates_h
#define sphereflow_verification_verdict_rates_h

#include "verification/other_frame.h"

namespace SphereFlow::Verification
{
  /**
   * A MeasuredFrame holds the differences of a solution at one time, in each norm that
   * the results may come to show.
   */
  struct MeasuredFrame
  {
    double                      time;
    std::map<Norm, Measurement> by_norm;
    double                      reference_error = unknown;
    /**
     * The reference has this L2 norm, and errors are relative to ReferenceRun::scale().
     */
    double norm  = 0;
    double scale = 0;
    /** The errors are relative to these norms where the reference's own are smaller. */
    Errors least_scales = {};
  };


  /** A MeasuredSolution has the `path` and the mesh of a solution, and its frames. */
  struct MeasuredSolution
  {
    Comparison::Solution       description;
    std::vector<MeasuredFrame> frames;
  };


  /**
   * Return the rate at which an error falls from @p coarse to @p fine, if the coarse mesh
   * size is @p size_ratio times the fine one.
   */
  inline double
  rate_between(const double coarse, const double fine, const double size_ratio)
  {
    return std::log(coarse / fine) / std::log(size_ratio);
  }


  /**
   * Give @p comparison its solutions from coarse to fine, with their errors in its norm
   * and their rates. Return the largest errors of the finest solution at the times of
   * those rates. Throw ExcBadInput if two solutions have the same mesh size.
   */
  Comparison::FrameErrors
  tabulate(std::vector<MeasuredSolution> measured, Comparison &comparison);
} // namespace SphereFlow::Verification

#endif
