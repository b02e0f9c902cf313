#ifndef sphereflow_runs_error_control_valleys_h
#define sphereflow_runs_error_control_valleys_h

#include "problem/simulation.h"

#include <map>

namespace SphereFlow
{
  /**
   * Valleys knows where a forced flow passes through zero, or nearly so. An error that is
   * relative to the flow's own norm would be huge there, however good the solution is.
   *
   * A cheap scout run finds the norms before and after a time, unless a manufactured
   * solution states them. The scout depends on the problem alone, so that a run, a
   * reference and a comparison agree on its result. All ranks call each function
   * together.
   */
  class Valleys
  {
  public:
    /** Prepare for @p problem, which must outlive this object. */
    explicit Valleys(const Problem &problem);

    /**
     * Return the norm to which an error at @p time is relative. That is the flow's own
     * @p norm, unless the flow is over four times as large both before and after, and
     * comes and goes quickly. It is then the smaller one of the largest norms on the two
     * sides. A start that is mere rounding error has the largest norm of the run.
     */
    double
    scale(double time, double norm);

  private:
    /** Let the scout go on to @p time, or until its norm is @p enough. */
    void
    explore(double time, double enough);

    double
    largest_between(double begin, double end) const;

    double
    scale_at_start(double norm);

    const Problem            &problem;
    Problem::Pointer          scouts_problem;
    std::optional<Simulation> scout;
    bool                      has_failed = false;
    /** This map has the scout's norm after each step. */
    std::map<double, double> norms;
  };
} // namespace SphereFlow

#endif
