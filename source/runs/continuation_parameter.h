#ifndef sphereflow_runs_continuation_parameter_h
#define sphereflow_runs_continuation_parameter_h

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

    ContinuationParameter(const dealii::ParameterHandler &prm, Problem &problem);

    double
    value(double s) const;

    /** "viscosity 0.01 (1 / 100)" */
    std::string
    describe(double s) const;

    /** Change the equations and the problem's force. */
    void
    apply(double s, NavierStokes &equations);

    /** As the name of a column. */
    const std::string name;

  private:
    Problem &problem;
    double   start;
    double   end;
    double   current_s = 0;
  };
} // namespace SphereFlow

#endif
