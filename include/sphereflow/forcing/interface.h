#ifndef sphereflow_forcing_interface_h
#define sphereflow_forcing_interface_h

#include <sphereflow/equations/force.h>
#include <sphereflow/plugins.h>

namespace SphereFlow::Forcing
{
  /**
   * One of the forces that add up to that of a run. See Plugin for how to add a model.
   */
  class Interface : public Plugin, public Force
  {
  public:
    static Registry &
    registry();

    /** r, if the force has a part `-r u` besides value(). */
    virtual double
    drag() const
    {
      return 0;
    }

    /** For forces that depend on the physics, which a continuation changes. */
    virtual void
    set_model(const Model & /*model*/)
    {}

    /** The solution, if this force alone is known to make it so; otherwise empty. */
    virtual std::function<Coefficients(double time)>
    exact_solution() const
    {
      return {};
    }
  };
} // namespace SphereFlow::Forcing

#endif
