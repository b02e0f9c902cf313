#ifndef sphereflow_problem_method_h
#define sphereflow_problem_method_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/postprocess/interface.h>

#include "problem/problem.h"

namespace SphereFlow
{
  using SharedSurface = std::shared_ptr<const Surface>;


  /**
   * A Method is a Problem discretized in space. A "state" is a vector of get_system(). A
   * "flow" is the part of a state that describes the velocity, and is whole on every
   * rank. All ranks call each function together.
   */
  class Method
  {
  public:
    using Vector = TimeStepping::Vector;

    virtual ~Method() = default;

    virtual std::string
    description() const = 0;

    virtual TimeStepping::System &
    get_system() = 0;

    /** Return the spectral equations of degree N, from which pressures are derived. */
    virtual NavierStokes &
    get_spectral_equations() = 0;

    /** Return the state that has the given @p flow, and the passengers as they start. */
    virtual Vector
    initial_state(const Coefficients &flow) = 0;

    virtual Vector
    flow_of(const Vector &state) const = 0;

    /** Return the projection of @p flow on the harmonics up to degree N. */
    virtual Coefficients
    to_coefficients(const Vector &flow) const = 0;

    /** Return the L2 norm of the difference in velocity between @p flow and @p other. */
    virtual double
    distance(const Vector &flow, const Coefficients &other) const = 0;

    virtual Postprocess::Budget
    budget(double time, const Vector &flow) = 0;

    /**
     * Fill in the force, the flow, the energy, the enstrophy and the passengers of
     * @p snapshot from @p state.
     */
    virtual void
    describe(const Vector &state, Postprocess::Snapshot &snapshot) = 0;

    /**
     * Return the solution on the method's own mesh, or null if the method has none. Rank
     * 0 alone calls this function.
     */
    virtual SharedSurface
    surface(double time, const Vector &state) = 0;

    /** Return the wall time, in seconds, that the nonlinear term has taken so far. */
    virtual double
    nonlinear_seconds() const = 0;
  };

  /**
   * Return the spectral method for @p model, @p force and @p passengers, with the degree,
   * the quadrature and the ranks of @p problem. The force may be null.
   */
  std::unique_ptr<Method>
  make_spectral_method(const Problem    &problem,
                       const Model      &model,
                       Force            *force,
                       const Passengers &passengers);

  std::unique_ptr<Method>
  make_finite_element_method(const Problem &problem);
} // namespace SphereFlow

#endif
