#ifndef sphereflow_postprocess_interface_h
#define sphereflow_postprocess_interface_h

#include <sphereflow/equations/diagnostics.h>
#include <sphereflow/equations/passengers.h>
#include <sphereflow/io/table.h>
#include <sphereflow/plugins.h>

namespace SphereFlow::Postprocess
{
  /** A Budget says how fast the energy and the enstrophy are put in and taken out. */
  struct Budget
  {
    /**
     * The input is that of the force, and of the terms that do not dissipate. With a
     * divergence, it has what the sources bring too: the integral of
     * `(p / density + |u|^2 / 2) div u` for the energy.
     */
    Rates input;

    /**
     * The dissipation is that of viscosity, of the diagonal parts of all terms, and of
     * the terms for which Term::dissipates() is true. A loss counts as positive.
     */
    Rates dissipation;
  };


  /**
   * Needs names the parts of a Snapshot that cost time, and that are therefore computed
   * only if a postprocessor or a format asks for them.
   */
  struct Needs
  {
    /** This flag asks for Snapshot::pressure. */
    bool pressure = false;
    /** This flag asks for Snapshot::advection. */
    bool advection = false;
    /** This flag asks for Snapshot::budget and Snapshot::budget_integral. */
    bool budget = false;
    /** This flag asks for Snapshot::flow_integral, which only a time evolution has. */
    bool flow_integral = false;
  };


  /** The Kind of a Snapshot says where its flow comes from. */
  enum class Kind
  {
    /** The flow is the solution of a time evolution. */
    evolution,

    /**
     * The flow is a state that an analysis has found or was given.
     * Snapshot::budget_integral is NaN, and there is no Snapshot::flow_integral. Along a
     * branch, the number of the state stands for the time, and RunDescription::model is
     * the model of the state.
     */
    analysis,

    /**
     * The flow is a time mean, a mode or another Interface::DerivedFlow. Such a flow
     * solves no equation, so the snapshot has an energy and an enstrophy, but no force,
     * no passengers and nothing that Needs asks for.
     */
    derived
  };


  /**
   * A Snapshot is a flow that is ready for output, as a rule the solution at an output
   * time. It is whole, however many ranks the run has. A member that needs a flag of
   * Needs is meaningful only if that flag was set.
   */
  struct Snapshot
  {
    /** The flow belongs to this time. For a mode, the number stands for the time. */
    double time = 0;
    /** The snapshots of a series are numbered from 0, which is the start of a run. */
    std::size_t number = 0;

    /**
     * The flow has the degree N of the run. With finite elements, it is the projection of
     * their solution on that degree.
     */
    Coefficients flow;

    /**
     * The energy is the integral of `|u|^2 / 2` over the unit sphere. With finite
     * elements, it is that of their solution and not of its projection.
     */
    double energy = 0;

    /**
     * The enstrophy is the integral of `vorticity^2 / 2` over the unit sphere. With
     * finite elements, it is that of their solution and not of its projection.
     */
    double enstrophy = 0;

    /** The force is the solenoidal part of the sum of all forces, at any degree. */
    Coefficients force;
    /** The passengers are the tracers and the particles at the time of the snapshot. */
    Passengers passengers;

    /** The pressure is a scalar with mean zero, and needs Needs::pressure. */
    Coefficients pressure;

    /**
     * The advection is the part `-B(u,u) / radius` of du/dt, or zero in a model without
     * advection. It needs Needs::advection.
     */
    Coefficients advection;

    /** The budget has the rates at the time of the snapshot, and needs Needs::budget. */
    Budget budget;

    /**
     * The integral of the budget over time since the start is as accurate as the
     * solution. It needs Needs::budget.
     */
    Budget budget_integral;

    /**
     * The integral of the flow over time since the start is as accurate as the solution.
     * It needs Needs::flow_integral.
     */
    Coefficients flow_integral;

    /** The kind says where the flow comes from, and so which members have values. */
    Kind kind = Kind::evolution;
    /** A time mean starts at this time. Other flows have no value here. */
    std::optional<double> mean_since;

    /**
     * The velocity has this TangentField::gradient_part besides the `flow`. It is zero
     * unless the model has a divergence.
     */
    Coefficients gradient_part;

    /** Return the whole velocity, which is the `flow` and the `gradient_part`. */
    TangentField
    velocity() const
    {
      return {flow, gradient_part};
    }
  };


  /**
   * This class is the base of the postprocessors that
   * `Postprocess/List of postprocessors` can choose, which make output from snapshots.
   * Plugin shows how to add one.
   *
   * Every rank makes the postprocessors and asks what they need, but only rank 0 hands
   * them snapshots, so a hook must not communicate with other ranks. Each hook runs for
   * the postprocessors in the order of their list. A convergence study, a twin run and a
   * ReferenceSolution have no postprocessors.
   */
  class Interface : public Plugin
  {
  public:
    /** Return the registry of all postprocessors, to which a Registration adds. */
    static Registry &
    registry();

    /**
     * Set the flags for the parts of a Snapshot that execute() and observe() read. Clear
     * no flag, since the formats and the other postprocessors share the argument.
     *
     * This hook runs once on every rank after all postprocessors are made, and before
     * applies_to(). It does not run for the objects that serve derived flows. The default
     * asks for nothing.
     */
    virtual void
    request(Needs & /*needs*/) const
    {}

    /**
     * Make the output for @p snapshot. The last row of @p statistics belongs to the
     * snapshot, so IO::Table::set() adds a value to that row. The run writes the table
     * afterwards.
     *
     * This hook runs on rank 0 for each snapshot, after the formats have written it. A
     * time evolution has a snapshot at each output time, including the start and the end,
     * and also at its last good state if it fails. An analysis has one for each state.
     */
    virtual void
    execute(const Snapshot &snapshot, IO::Table &statistics) = 0;

    /**
     * Return a time at which a time evolution is to end a step and call observe(). If
     * that is an output time anyway, up to rounding, only execute() runs there.
     *
     * This hook runs on every rank before each step. Only rank 0 sees snapshots, so the
     * result must follow from the parameters alone. The default returns no time.
     */
    virtual std::optional<double>
    time_to_observe() const
    {
      return {};
    }

    /**
     * Look at the snapshot of the time_to_observe(), which has no number of its own and
     * is not written.
     *
     * This hook runs on rank 0 when a step ends on that time, after observe_step(),
     * unless the time is an output time. The default does nothing.
     */
    virtual void
    observe(const Snapshot & /*snapshot*/)
    {}

    /**
     * Take note of a time step. The arguments are the time at the end of the step, the
     * size of the step, and the order of the scheme in it.
     *
     * This hook runs on rank 0 after each accepted step of a time evolution, before
     * execute() or observe() sees the end of that step. The default does nothing.
     */
    virtual void
    observe_step(double /*time*/, double /*step_size*/, unsigned int /*order*/)
    {}

    /**
     * Return whether execute() takes snapshots of the given @p kind. A run warns of a
     * postprocessor that does not apply to it, and leaves that one out, as an analysis
     * does with one that needs the integral of the flow. A postprocessor that applies to
     * Kind::derived is made again for each time mean and for the modes, with a folder of
     * their name as its output directory.
     *
     * This hook runs on every rank when the run is set up, after request(). The default
     * accepts every kind but Kind::derived.
     */
    virtual bool
    applies_to(const Kind kind) const
    {
      return kind != Kind::derived;
    }

    /**
     * Return whether the results are right for a velocity with a divergence, because
     * they count Snapshot::gradient_part or do not depend on it. A run with a divergence
     * refuses the other postprocessors.
     *
     * This hook runs on every rank when such a run is set up. The default returns false.
     */
    virtual bool
    allows_divergence() const
    {
      return false;
    }

    /**
     * A DerivedFlow is a flow that a postprocessor makes, such as a time mean. It is
     * written in each format and as a coefficient file, where each frame takes the place
     * of the last, and it goes to the postprocessors that apply to Kind::derived.
     */
    struct DerivedFlow
    {
      /**
       * The files of the flow have this name, which must never change and must differ
       * from the names of other output. An empty name says that there is no such flow.
       */
      std::string name;

      /** The flow is that of the last execute(), and is empty until there is one. */
      std::optional<Coefficients> flow;
      /** A time mean starts at this time. Other flows have no value here. */
      std::optional<double> mean_since = {};
    };

    /**
     * Return the flow that this postprocessor makes, if it makes one.
     *
     * This hook runs once on every rank when the run is set up, where only the name
     * counts, and then on rank 0 after each execute(). The default returns an empty name.
     */
    virtual DerivedFlow
    derived_flow() const
    {
      return {};
    }

    /**
     * Return no parameters, so that a run may change those of a postprocessor when it
     * resumes. A postprocessor whose saved state depends on its parameters overrides this
     * hook, which Plugin::fixed_parameters() describes.
     */
    std::vector<std::string>
    fixed_parameters(const std::vector<std::string> & /*own*/) const override
    {
      return {};
    }
  };


  /**
   * Return the path of the file with the given @p number and @p suffix in a series that
   * is named after its @p folder, such as `spectra/spectra-00012.txt`. The path of the
   * folder must not end with a slash.
   *
   * FileRegister::output_series() claims such a series. When a run resumes, it removes
   * its files with such names that are newer than the checkpoint.
   */
  std::filesystem::path
  numbered_file(const std::filesystem::path &folder,
                std::size_t                  number,
                const std::string           &suffix = ".txt");
} // namespace SphereFlow::Postprocess

#endif
