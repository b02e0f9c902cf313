#ifndef sphereflow_problem_problem_h
#define sphereflow_problem_problem_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/time_stepping/integrator.h>

#include "parameters/parameters.h"
#include "problem/force_sum.h"

namespace SphereFlow
{
  /**
   * What is to be solved and how: the parameters as objects, with their files read and
   * all checks passed, but no discretization built yet.
   */
  class Problem
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    explicit Problem(Parameters                              &parameters,
                     const Communicator                      &communicator  = {},
                     std::function<void(const std::string &)> report        = nullptr,
                     unsigned int                             stated_degree = 0);

    /** Values for some entries, by their paths. */
    using Changes = std::map<std::string, std::string>;

    /** The problem of changed parameters, which reports nothing and has no exact
     * solution. */
    std::unique_ptr<Problem>
    variant(Changes changes) const;

    /**
     * Give the context the solution in closed form, if there is one. It is that of the
     * initial velocity as it is, not as a run of this degree or less cuts it off.
     */
    void
    find_exact_solution(unsigned int highest_degree);

    /** The bytes that a spectral run of the problem needs on a rank, at some degree. */
    double
    memory_estimate(unsigned int degree) const;

    /** Plugins refer to the context. */
    Problem(const Problem &) = delete;

    Problem &
    operator=(const Problem &) = delete;

    struct FiniteElementMesh
    {
      unsigned int polynomial_degree;
      unsigned int n_refinements;
    };

    Parameters        &parameters;
    const Communicator communicator;
    Context            context;
    /** Empty for the spectral method. */
    std::optional<FiniteElementMesh> finite_element;
    TimeStepping::Settings           settings;

    std::unique_ptr<InitialVelocity::Interface> initial_velocity;
    /** At degree N. */
    Coefficients initial_flow;
    Passengers   passengers;
    ForceSum     force;

  private:
    void
    parse_discretization(dealii::ParameterHandler &prm);

    void
    parse_time_integration(const dealii::ParameterHandler &prm);

    void
    check_memory() const;

    void
    check_finite_element_support() const;
  };


  /** The model of the subsection "Initial velocity". */
  std::unique_ptr<InitialVelocity::Interface>
  make_initial_velocity(dealii::ParameterHandler &prm, Context &context);
} // namespace SphereFlow

#endif
