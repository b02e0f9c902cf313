#ifndef sphereflow_forcing_function_h
#define sphereflow_forcing_function_h

#include <sphereflow/forcing/interface.h>
#include <sphereflow/parameters/flow_formula.h>

namespace SphereFlow::Forcing
{
  /**
   * This class is the force `function`, which a FlowFormula gives at each time. The
   * parameter `Kinks` lists the times at which the force is not smooth. Another force can
   * have a Function as a member, and so take formulas too.
   */
  class Function : public Interface
  {
  public:
    /**
     * Declare the parameters of a FlowFormula, `Kinks` and `Interpolate in time` in the
     * subsection of @p prm.
     */
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Read the formulas and the kinks from the current subsection of @p prm, and project
     * the force at the start time with the degree, the rule and the radius of @p context.
     * Warn through the context of a pulse over which a step could leap. Throw
     * ExcBadInput if there is no formula, or if a formula is wrong.
     */
    Function(const dealii::ParameterHandler &prm, const Context &context);

    /**
     * Return the solenoidal part of the force at @p time, which may be interpolated in
     * time to about 1e-13 of its size. The next call may overwrite the result. Throw
     * ExcBadParameter if a formula is not finite at that time.
     */
    const Coefficients &
    value(double time) override;

    /**
     * Return the scalar whose surface gradient is the part of the force at @p time that
     * value() leaves out.
     */
    Coefficients
    potential(double time) override;

    /** Return the first of the `Kinks` after @p time, or infinity if there is none. */
    double
    next_kink(double time) const override;

    /** Return true, since formulas are projected on any surface. */
    bool
    allows_any_surface() const override
    {
      return true;
    }

  private:
    /** Warn of the pulses of the formula, or give them kinks for error control. */
    void
    attend_to_pulses(const Context &context);

    FlowFormula      formula;
    bool             interpolates;
    double           start_time;
    double           force_time;
    Coefficients     force;
    std::set<double> kinks;
  };
} // namespace SphereFlow::Forcing

#endif
