#ifndef sphereflow_equations_force_h
#define sphereflow_equations_force_h

#include <sphereflow/discretization/coefficients.h>

#include <limits>

namespace SphereFlow
{
  /** A force per unit mass. It depends on the time alone, and times come in any order. */
  class Force
  {
  public:
    virtual ~Force() = default;

    /**
     * The solenoidal part, at any degree that holds it. The reference may be to a member
     * that the next call overwrites.
     */
    virtual const Coefficients &
    value(double time) = 0;

    /** The scalar whose gradient is the rest of the force. The pressure takes it up. */
    virtual Coefficients
    potential(double /*time*/)
    {
      return Coefficients();
    }

    /**
     * The first time after @p time at which the force or a derivative jumps. Steps end
     * there.
     */
    virtual double
    next_kink(double /*time*/) const
    {
      return std::numeric_limits<double>::infinity();
    }
  };
} // namespace SphereFlow

#endif
