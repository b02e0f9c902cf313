#ifndef sphereflow_runs_tasks_continuation_parameter_h
#define sphereflow_runs_tasks_continuation_parameter_h

#include <sphereflow/equations/navier_stokes.h>

#include "problem/problem.h"

namespace SphereFlow
{
  /**
   * The quantity that a continuation varies, as a function of s: its value in the problem
   * at s = 0, and the end value at s = 1. A viscosity goes in equal factors, and so stays
   * positive.
   */
  class ContinuationParameter
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    ContinuationParameter(const dealii::ParameterHandler &prm, const Problem &problem);

    ~ContinuationParameter();

    double
    value(double s) const;

    /** "viscosity 0.01 (1 / 100)" */
    std::string
    describe(double s) const;

    /**
     * The problem's force as it is at the last value. The equations must have this one.
     */
    Force *
    get_force();

    /** Change the equations and that force. */
    void
    apply(double s, NavierStokes &equations);

    /** As the name of a column. */
    const std::string name;

  private:
    class VariableForce;

    const Problem &problem;
    /** For the plugins of the force. */
    Parameters                     parameters;
    Context                        context;
    std::unique_ptr<VariableForce> force;
    double                         start;
    double                         end;
    double                         current_s = 0;
  };
} // namespace SphereFlow

#endif
