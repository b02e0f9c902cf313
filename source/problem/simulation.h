#ifndef sphereflow_problem_simulation_h
#define sphereflow_problem_simulation_h

#include "problem/method.h"
#include "time_stepping/integrals.h"

namespace SphereFlow
{
  /**
   * Hooks let the caller of Simulation::advance() guide and observe the steps. Any hook
   * may be empty.
   */
  struct StepHooks
  {
    /**
     * This hook runs before each step, and returns the time that the step must not
     * pass. That limit may be later than the time which advance() has to reach.
     */
    std::function<double()> before_step = {};

    /** This hook runs after each step, and returns whether advance() is to go on. */
    std::function<bool()> after_step = {};

    /**
     * This hook runs if no step is found, while the simulation has its last good state.
     * Unless the hook throws an error of its own, advance() then throws the error that
     * the hook was given.
     */
    std::function<void(const ExcRunFailed &)> on_failure = {};
  };


  /**
   * A Simulation is a Problem under way: its Method, the integrals that postprocessors
   * need, and an integrator. It has the one time loop, on which runs, twins, studies,
   * references and diagnoses all advance. All ranks call each function together.
   */
  class Simulation
  {
  public:
    /**
     * Prepare to solve @p problem as it is stated, with the integrals and the derived
     * fields that @p needs asks for. The problem must outlive the simulation.
     */
    explicit Simulation(const Problem &problem, const Postprocess::Needs &needs = {});

    /**
     * Prepare to solve for the flow alone, spectrally and without passengers, with
     * @p model, @p force and @p settings in the place of the problem's own. The force may
     * be null. What save() and load() keep of a force is still that of the problem's.
     */
    Simulation(const Problem                &problem,
               const Model                  &model,
               Force                        *force,
               const TimeStepping::Settings &settings);

    /** Begin anew with @p flow at @p time, as if the problem started there. */
    void
    start_from(double time, const Coefficients &flow);

    /**
     * Take steps until @p time is reached, or  StepHooks::after_step asks for a stop.
     * Without StepHooks::before_step, the last step ends exactly on that time.
     */
    void
    advance(double time, const StepHooks &hooks = {});

    double
    get_time() const
    {
      return integrator->get_time();
    }

    const TimeStepping::Integrator::Progress &
    get_progress() const
    {
      return integrator->get_progress();
    }

    const Model &
    get_model() const
    {
      return model;
    }

    Method &
    get_method()
    {
      return *method;
    }

    std::size_t
    n_evaluations() const
    {
      return integrals ? integrals->n_evaluations : method->get_system().n_evaluations;
    }

    /** Return the state of the method's system, which has no integrals. */
    Method::Vector
    state() const;

    /** Return the flow, or its projection on degree N if it is on finite elements. */
    Coefficients
    flow() const;

    /** Return the flow() together with the gradient part of the velocity. */
    TangentField
    velocity() const;

    /**
     * Return the L2 norm of the difference between the velocity and that of an @p other
     * run.
     */
    double
    distance_to(const TangentField &other) const;

    /** Return what postprocessors need to know of the state, as output @p number. */
    Postprocess::Snapshot
    snapshot(std::size_t number);

    /** Save all that load() needs to repeat the following steps bit for bit. */
    void
    save(Record &record) const;

    void
    load(const Record &record);

  private:
    void
    add_integrals();

    const Problem                &problem;
    const Model                   model;
    const Postprocess::Needs      needs;
    const TimeStepping::Settings  settings;
    const std::unique_ptr<Method> method;
    /**
     * The four integrals of the budget come first, and then the integrals of the flow.
     */
    std::optional<TimeStepping::SystemWithIntegrals> integrals;
    std::unique_ptr<TimeStepping::Integrator>        integrator;
  };
} // namespace SphereFlow

#endif
