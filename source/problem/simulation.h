#ifndef sphereflow_problem_simulation_h
#define sphereflow_problem_simulation_h

#include "problem/method.h"
#include "time_stepping/integrals.h"

namespace SphereFlow
{
  /**
   * A Problem under way: its Method, the integrals that postprocessors need, and an
   * integrator.
   */
  class Simulation
  {
  public:
    explicit Simulation(const Problem &problem, const Postprocess::Needs &needs = {});

    Method &
    get_method()
    {
      return *method;
    }

    TimeStepping::Integrator &
    get_integrator()
    {
      return *integrator;
    }

    std::size_t
    n_evaluations() const
    {
      return integrals ? integrals->n_evaluations : method->get_system().n_evaluations;
    }

    /** The state of the method's system. */
    Method::Vector
    state() const;

    Postprocess::Snapshot
    snapshot(std::size_t number);

  private:
    void
    add_integrals();

    const Problem                &problem;
    const Postprocess::Needs      needs;
    const std::unique_ptr<Method> method;
    /** The four of the budget, then the flow's. */
    std::optional<TimeStepping::SystemWithIntegrals> integrals;
    std::unique_ptr<TimeStepping::Integrator>        integrator;
  };
} // namespace SphereFlow

#endif
