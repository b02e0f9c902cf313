#ifndef sphereflow_analysis_continuation_h
#define sphereflow_analysis_continuation_h

#include "analysis/newton.h"

namespace SphereFlow::Analysis
{
  /**
   * A solution of the steady equations, and the s of the parameter at which it is one.
   */
  struct BranchPoint
  {
    Vector x;
    double s;
  };


  /** The solutions of SteadyEquations as a parameter s goes from 0 towards 1. */
  class Branch
  {
  public:
    /** @p set_parameter changes the physics under the equations. */
    Branch(SteadyEquations              &equations,
           std::function<void(double s)> set_parameter,
           const NewtonSettings         &settings);

    /**
     * Follow the branch by LOCA's arclength continuation, around folds too, and visit
     * each point. Returns whether it reached s = 1, or s = -1 after turning back.
     */
    bool
    follow(const Vector                                   &start,
           double                                          largest_step,
           unsigned int                                    max_points,
           const std::function<void(const BranchPoint &)> &visit);

    /**
     * The point of the branch that lies across from the given fraction of the way from @p
     * a to
     * @p b. The parameter is left at its value. Throws ExcRunFailed if there is none.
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
