#ifndef sphereflow_postprocess_interface_h
#define sphereflow_postprocess_interface_h

#include <sphereflow/equations/diagnostics.h>
#include <sphereflow/equations/passengers.h>
#include <sphereflow/io/table.h>
#include <sphereflow/plugins.h>

namespace SphereFlow::Postprocess
{
  /** What the force puts in and viscosity takes out, each with the share of the terms. */
  struct Budget
  {
    Rates input;
    Rates dissipation;
  };


  /** The parts of a Snapshot that cost time, and so are there only if someone asks. */
  struct Needs
  {
    bool pressure      = false;
    bool advection     = false;
    bool budget        = false;
    bool flow_integral = false;
  };


  /** What the flow of a Snapshot is. */
  enum class Kind
  {
    /** The solution at an output time. */
    evolution,
    /**
     * A state that an analysis has found or was given. The integrals are not numbers.
     * Along a branch, the number stands for the time, and Context::model is that of the
     * state.
     */
    analysis,
    /**
     * A time mean or a mode. That is no solution, so it has only its flow, energy and
     * enstrophy.
     */
    derived
  };


  /** A flow that is ready for output: the run at an output time, as a rule. */
  struct Snapshot
  {
    double time = 0;
    /** Of this output time; 0 is the start. */
    std::size_t number = 0;

    /** With finite elements, the projection of their solution on degree N. */
    Coefficients flow;
    /** Of the solution itself, with either method. */
    double       energy    = 0;
    double       enstrophy = 0;
    Coefficients force;
    Passengers   passengers;

    Coefficients pressure;
    /** `-B(u,u) / radius`, or zero in a model without advection. */
    Coefficients advection;
    Budget       budget;

    /** Integrals over time since the start, as accurate as the solution. */
    Budget       budget_integral;
    Coefficients flow_integral;

    Kind kind = Kind::evolution;
    /** For a time mean, the time at which it starts. */
    std::optional<double> mean_since;
  };


  /** Makes output from snapshots, on rank 0. See Plugin for how to add a model. */
  class Interface : public Plugin
  {
  public:
    static Registry &
    registry();

    /** Switch on what execute() reads. */
    virtual void
    request(Needs & /*needs*/) const
    {}

    /** The last row of @p statistics is that of the snapshot. */
    virtual void
    execute(const Snapshot &snapshot, IO::Table &statistics) = 0;

    /**
     * A time at which a time evolution is to stop for observe(), unless it is an output
     * time anyway. All ranks ask for it, so it must follow from the parameters alone.
     */
    virtual std::optional<double>
    time_to_observe() const
    {
      return {};
    }

    /** Look at the snapshot of that time, which has no number and is not written. */
    virtual void
    observe(const Snapshot & /*snapshot*/)
    {}

    /** Called after each time step. */
    virtual void
    observe_step(double /*time*/, double /*step_size*/, unsigned int /*order*/)
    {}

    /**
     * Whether execute() takes such snapshots. An analysis warns of a postprocessor that
     * does not apply to it. For each time mean and for the modes there is another object,
     * with a folder of theirs as its output directory.
     */
    virtual bool
    applies_to(const Kind kind) const
    {
      return kind != Kind::derived;
    }

    /** A flow that a postprocessor makes, which then takes the way of all output. */
    struct DerivedFlow
    {
      /** Of its files. It must not change, and empty stands for no such flow. */
      std::string name;
      /** As of the last execute(), if there is one yet. */
      std::optional<Coefficients> flow;
      /** If it is a time mean, the time at which that starts. */
      std::optional<double> mean_since = {};
    };

    virtual DerivedFlow
    derived_flow() const
    {
      return {};
    }

    /** None, unless a postprocessor says otherwise. */
    std::vector<std::string>
    fixed_parameters(const std::vector<std::string> & /*own*/) const override
    {
      return {};
    }
  };


  /**
   * "FOLDER/FOLDER-00012.SUFFIX". When a run resumes, its files with such names that are
   * newer than the checkpoint are removed.
   */
  std::filesystem::path
  numbered_file(const std::filesystem::path &folder,
                std::size_t                  number,
                const std::string           &suffix = ".txt");
} // namespace SphereFlow::Postprocess

#endif
