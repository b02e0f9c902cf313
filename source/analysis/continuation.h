#ifndef sphereflow_analysis_continuation_h
#define sphereflow_analysis_continuation_h

#include "analysis/newton.h"

namespace SphereFlow::Analysis
{
  /** A BranchPoint is a solution x of the steady equations at the parameter s. */
  struct BranchPoint
  {
    Vector x;
    double s;
  };


  /**
   * A Branch traces the solutions of SteadyEquations as a parameter s goes from 0 towards
   * 1.
   */
  class Branch
  {
  public:
    /**
     * Set up the branch of @p equations. The function @p set_parameter must change the
     * physics under the equations to that of the given s.
     */
    Branch(SteadyEquations              &equations,
           std::function<void(double s)> set_parameter,
           const NewtonSettings         &settings);

    /**
     * Follow the branch by LOCA's arclength continuation, around folds too, and visit
     * each point. Return whether the branch reached s = 1, or s = -1 after turning back.
     */
    bool
    follow(const Vector                                   &start,
           double                                          largest_step,
           unsigned int                                    max_points,
           const std::function<void(const BranchPoint &)> &visit);

    /**
     * Return the point of the branch that lies across from @p fraction of the way from
     * @p a to @p b, and leave the parameter at that point's value. Throw ExcRunFailed if
     * Newton's method finds no such point.
     */
    BranchPoint
    between(const BranchPoint &a, const BranchPoint &b, double fraction);

  private:
    SteadyEquations                  &equations;
    const std::function<void(double)> set_parameter;
    const NewtonSettings              settings;
  };
} // namespace SphereFlow::Analysis

#endif
