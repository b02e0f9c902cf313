#ifndef sphereflow_problem_problem_h
#define sphereflow_problem_problem_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/time_stepping/integrator.h>

#include "parameters/parameters.h"
#include "problem/force_sum.h"
#include "problem/plugin_families.h"

namespace SphereFlow
{
  /**
   * What is to be solved and how: the parameters as objects, with their files read and
   * all checks passed, but no discretization built yet. A problem exists only as a
   * constant; another degree or tolerance is another problem.
   */
  class Problem
  {
  public:
    using Pointer = std::shared_ptr<const Problem>;
    using Changes = Parameters::Changes;

    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /** Throws ExcBadInput. */
    static Pointer
    make(const Parameters   &parameters,
         const Communicator &communicator = {},
         const Reporter     &report       = {});

    /**
     * The problem of changed parameters. Its plugins do not say again what this one's
     * have said; what they say later goes to @p report.
     */
    Pointer
    variant(Changes changes, const Reporter &report = {}) const;

    std::vector<ChosenPlugin>
    chosen_plugins() const;

    /**
     * Whether this is one of the problem's own parameters that a run must keep when it
     * resumes. Plugins speak for theirs.
     */
    static bool
    is_fixed(const std::vector<std::string> &names);

    /** The bytes that a run of the problem needs on a rank, at some degree. */
    double
    memory_estimate(unsigned int degree) const;

    /** Those of a spectral run without tracers and particles, such as a twin. */
    double
    memory_of_flow(unsigned int degree) const;

    /** Plugins refer to the context. */
    Problem(const Problem &) = delete;

    Problem &
    operator=(const Problem &) = delete;

    struct FiniteElementMesh
    {
      unsigned int polynomial_degree;
      unsigned int n_refinements;
    };

    /** With the changes, and the full names of input files. */
    Parameters         parameters;
    const Communicator communicator;
    Context            context;
    /** Empty for the spectral method. */
    std::optional<FiniteElementMesh> finite_element;
    TimeStepping::Settings           settings;

    std::unique_ptr<InitialVelocity::Interface> initial_velocity;
    /** At degree N. */
    Coefficients initial_flow;
    Passengers   passengers;
    /** A function of time alone, though evaluating it fills its buffers. */
    std::unique_ptr<ForceSum> force;

  private:
    Problem(const Parameters   &original,
            const Changes      &changes,
            const Communicator &communicator,
            const Reporter     &report,
            unsigned int        stated_degree);

    void
    parse_discretization(dealii::ParameterHandler &prm);

    void
    parse_time_integration(const dealii::ParameterHandler &prm);

    /** By the entries that ask for them. */
    std::map<std::string, double>
    memory_shares(unsigned int degree) const;

    void
    check_memory() const;

    void
    check_finite_element_support() const;
  };


  /** The model of the subsection "Initial velocity". */
  std::unique_ptr<InitialVelocity::Interface>
  make_initial_velocity(dealii::ParameterHandler &prm, Context &context);

  /** Those of the subsection "Forcing". */
  std::unique_ptr<ForceSum>
  make_force(dealii::ParameterHandler &prm, Context &context);
} // namespace SphereFlow

#endif
