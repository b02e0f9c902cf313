#ifndef sphereflow_problem_problem_h
#define sphereflow_problem_problem_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/time_stepping/integrator.h>

#include "io/files/input_memory.h"
#include "parameters/parameters.h"
#include "problem/manufactured_solution.h"
#include "problem/plugin_families.h"

namespace SphereFlow
{
  /**
   * A Problem says what is to be solved and how. It holds the parameters as objects, with
   * their files read and all checks passed, but it builds no discretization. A problem
   * exists only as a constant, so another degree or tolerance is another problem.
   */
  class Problem
  {
  public:
    using Pointer = std::shared_ptr<const Problem>;
    using Changes = Parameters::Changes;

    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Return the problem that the @p parameters describe, to be solved by the ranks of
     * @p communicator. The messages of its plugins go to @p report. Throw ExcBadInput if
     * a parameter or an input file is wrong.
     */
    static Pointer
    make(const Parameters   &parameters,
         const Communicator &communicator = {},
         const Reporter     &report       = {});

    /**
     * Return the problem that has this one's parameters, with the given @p changes. The
     * new plugins are silent while they are made, so that no message is repeated; what
     * they say later goes to @p report. Formulas are projected by a rule that is exact
     * for data up to @p data_degree, if the usual rule is not.
     */
    Pointer
    variant(Changes         changes,
            const Reporter &report      = {},
            unsigned int    data_degree = 0) const;

    /**
     * Give the warnings that this problem would give if it ended at the later
     * @p end_time.
     */
    void
    warn_until(double end_time) const;

    /**
     * Return the initial velocity that the parameters @p prm of this problem choose, or
     * that of its manufactured solution, for any @p run of it.
     */
    std::unique_ptr<InitialVelocity::Interface>
    make_initial_velocity(dealii::ParameterHandler &prm, Context &run) const;

    /** Return the sum of the forces in the same way. */
    std::unique_ptr<ForceSum>
    make_force(dealii::ParameterHandler &prm, Context &run) const;

    /** Return whether a force or a divergence drives the flow. */
    bool
    is_driven() const
    {
      return !force->models.empty() || context.model.divergence;
    }

    /**
     * Return whether further runs of the problem are to use `ndf` in the place of the
     * default scheme. On a surface viscosity limits the steps of that, which the user's
     * choice of an implicit scheme tells.
     */
    bool
    wants_implicit_steps() const
    {
      return !context.model.geometry.is_sphere() &&
             settings.scheme != TimeStepping::Scheme::exponential_runge_kutta;
    }

    std::vector<ChosenPlugin>
    chosen_plugins() const;

    /**
     * Return whether a run that resumes must keep the parameter whose path has the parts
     * @p names. The answer covers only the problem's own parameters, since plugins name
     * theirs in Plugin::fixed_parameters().
     */
    static bool
    is_fixed(const std::vector<std::string> &names);

    /** Return the bytes that a run of the problem at @p degree needs on each rank. */
    double
    memory_estimate(unsigned int degree) const;

    /**
     * Return the bytes that each rank needs for a spectral run at @p degree without
     * tracers and particles, such as a twin.
     */
    double
    memory_of_flow(unsigned int degree) const;

    /** A problem cannot be copied, since its plugins refer to its context. */
    Problem(const Problem &) = delete;

    Problem &
    operator=(const Problem &) = delete;

    struct FiniteElementMesh
    {
      unsigned int polynomial_degree;
      unsigned int n_refinements;
    };

    /** The parameters include a variant's changes, and name input files in full. */
    Parameters         parameters;
    const Communicator communicator;
    /** Plugins are made in a scope of this memory, which all variants share. */
    const std::shared_ptr<IO::InputMemory> inputs;
    Context                                context;
    /**
     * Products are formed by this rule, whereas formulas are projected by the context's.
     */
    GaussRectangleRule rule{1};
    /** The mesh is absent if the method is spectral. */
    std::optional<FiniteElementMesh> finite_element;
    TimeStepping::Settings           settings;

    /** The manufactured solution is null unless the parameters state one. */
    ManufacturedSolution::Pointer manufactured;

    std::unique_ptr<InitialVelocity::Interface> initial_velocity;
    /** The initial flow is the initial velocity, cut off at degree N. */
    Coefficients initial_flow;
    Passengers   passengers;
    /**
     * The force is a function of time alone. It is not constant only because evaluating
     * it fills its buffers.
     */
    std::unique_ptr<ForceSum> force;

  private:
    Problem(const Parameters   &original,
            const Changes      &changes,
            const Communicator &communicator,
            const Reporter     &report,
            const Problem      *parent,
            unsigned int        data_degree);

    /**
     * Warn if the initial velocity states a time other than the start time, and the force
     * differs between the two.
     */
    void
    check_time_of_start() const;

    /** Give the context the divergence and the fields of the manufactured solution. */
    void
    pose_manufactured_solution();

    void
    parse_discretization(dealii::ParameterHandler &prm);

    void
    parse_time_integration(const dealii::ParameterHandler &prm);

    /** Return the shares of memory_estimate(), by the parameters that ask for them. */
    std::map<std::string, double>
    memory_shares(unsigned int degree) const;

    void
    check_memory() const;

    void
    check_finite_element_support() const;

    void
    check_surface_support() const;

    void
    check_divergence_support() const;
  };
} // namespace SphereFlow

#endif
