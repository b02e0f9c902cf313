#ifndef sphereflow_forcing_interface_h
#define sphereflow_forcing_interface_h

#include <sphereflow/equations/force.h>
#include <sphereflow/plugins.h>

namespace SphereFlow::Forcing
{
  /**
   * This class is the base of the forces that `Forcing/List of model names` can choose.
   * The chosen forces add up to the force of the run, in the order of that list. A force
   * overrides Force::value(), and any other hook of Force or of this class that it needs.
   * Plugin shows how to add one.
   */
  class Interface : public Plugin, public Force
  {
  public:
    /** Return the registry of all forces, to which a Registration adds. */
    static Registry &
    registry();

    /**
     * Return the rate r, per unit of time, if the force has a part `-r u` besides
     * value(). The rate is added to Model::drag, and `Forcing/Amplitude` does not scale
     * it.
     *
     * This hook runs on every rank after all forces are made, and again whenever a
     * continuation changes the model. The default returns 0.
     */
    virtual double
    drag() const
    {
      return 0;
    }

    /**
     * Adapt the force to the given model, which lacks the drag of the forces. Only a
     * force that depends on the physics needs this hook, and it takes its first model
     * from the Context of its constructor.
     *
     * This hook runs whenever a continuation changes the viscosity or the rotation rate,
     * before value() is asked for under the new model. A continuation has only one rank.
     * The default does nothing, so the force stays as it was made.
     */
    virtual void
    set_model(const Model & /*model*/)
    {}

    /**
     * Return the solution as a function of time, if it is known in closed form under this
     * force alone, and an empty function otherwise. The function may refer to this
     * object. The run measures its error against that solution.
     *
     * This hook runs on every rank when a time evolution or a convergence study is set
     * up, before the postprocessors are made, and only if this is the only force and
     * `Forcing/Amplitude` is 1. The default returns an empty function.
     */
    virtual std::function<Coefficients(double time)>
    exact_solution() const
    {
      return {};
    }
  };
} // namespace SphereFlow::Forcing

#endif
