#ifndef sphereflow_equations_force_h
#define sphereflow_equations_force_h

#include <sphereflow/discretization/coefficients.h>

#include <limits>

namespace SphereFlow
{
  /**
   * A Force is a force per unit mass that depends on the time alone. Times are asked for
   * in any order, so a result must not depend on earlier calls. Each MPI rank has its own
   * object, which returns the whole force, the same on all ranks.
   *
   * A force that depends on the flow is a Term. To make a force a plugin, derive from
   * Forcing::Interface.
   */
  class Force
  {
  public:
    virtual ~Force() = default;

    /**
     * Return the solenoidal part of the force at @p time, as the coefficients of a flow
     * with the unit of an acceleration. The result may have any degree that holds the
     * force, and may refer to a member that the next call overwrites.
     *
     * This hook runs on every rank in each evaluation of the equations, which is many
     * times in a step, and also for output and analyses.
     */
    virtual const Coefficients &
    value(double time) = 0;

    /**
     * Return the scalar whose surface gradient, on the sphere of the model's radius, is
     * the part of the force at the given time that value() leaves out. The pressure takes
     * up that part, so it does not change the flow.
     *
     * This hook runs on each rank that computes the pressure or the whole force of a
     * ReferenceSolution. The default returns zero.
     */
    virtual Coefficients
    potential(double /*time*/)
    {
      return Coefficients();
    }

    /**
     * Return the first time strictly after the given time at which the force or one of
     * its derivatives jumps, so that a step can end there. This hook runs on every rank
     * before each step. The default returns infinity, which means that the force is
     * smooth.
     */
    virtual double
    next_kink(double /*time*/) const
    {
      return std::numeric_limits<double>::infinity();
    }
  };
} // namespace SphereFlow

#endif
