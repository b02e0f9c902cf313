#ifndef sphereflow_runs_tasks_continuation_parameter_h
#define sphereflow_runs_tasks_continuation_parameter_h

#include <sphereflow/equations/navier_stokes.h>

#include "problem/problem.h"

namespace SphereFlow
{
  /**
   * A ContinuationParameter is the quantity that a continuation varies, as a function of
   * s. It has the problem's value at s = 0, and the end value at s = 1. A viscosity
   * changes by equal factors, and so stays positive.
   */
  class ContinuationParameter
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    ContinuationParameter(const dealii::ParameterHandler &prm, const Problem &problem);

    double
    value(double s) const;

    /** Return the name and the value at @p s, as in "viscosity 0.01 (1 / 100)". */
    std::string
    describe(double s) const;

    /**
     * Return the force that apply() changes, or null if the problem has no force. The
     * equations must use this force, and not the problem's own.
     */
    Force *
    get_force();

    /** Give the parameter its value at @p s, in the @p equations and in get_force(). */
    void
    apply(double s, NavierStokes &equations);

    /** The name starts with a capital letter, since it heads a column. */
    const std::string name;

  private:
    /** The plugins of the force get their own copies of the parameters and context. */
    Parameters                parameters;
    Context                   context;
    std::unique_ptr<ForceSum> force;
    double                    start;
    double                    end;
    double                    current_s = 0;
  };
} // namespace SphereFlow

#endif
