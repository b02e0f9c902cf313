#ifndef sphereflow_initial_velocity_interface_h
#define sphereflow_initial_velocity_interface_h

#include <sphereflow/plugins.h>

namespace SphereFlow::InitialVelocity
{
  /** The flow at the start time. See Plugin for how to add a model. */
  class Interface : public Plugin
  {
  public:
    static Registry &
    registry();

    /** At any degree: the run cuts it off or fills it up. */
    virtual Coefficients
    value() const = 0;

    /** A fixed flow times a function of time. */
    struct Term
    {
      Coefficients                       shape;
      std::function<double(double time)> amplitude;
      std::function<double(double time)> derivative;
    };

    /**
     * The sum of these terms is the solution under the force "manufactured solution". By
     * default the flow stays as it starts.
     */
    virtual std::vector<Term>
    prescribed_evolution() const;

    /** The sum of the terms at a time. */
    static Coefficients
    evaluate(const std::vector<Term> &terms, double time);
  };
} // namespace SphereFlow::InitialVelocity

#endif
