#ifndef sphereflow_runs_pipeline_pipeline_h
#define sphereflow_runs_pipeline_pipeline_h

#include "runs/pipeline/field_output.h"

namespace SphereFlow
{
  /** Values for a row of `statistics`, in their order. */
  using Columns = std::vector<std::pair<std::string, double>>;


  /**
   * The one way out. Each snapshot of a series goes to the formats, then to the
   * postprocessors, and makes a row of `statistics`. A flow that a postprocessor derives
   * from it takes the same way, through a pipeline of its own.
   *
   * All ranks make one, and rank 0 alone writes, saves and loads.
   */
  class Pipeline
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /** For the run's own snapshots. The arguments must outlive it. */
    Pipeline(dealii::ParameterHandler &prm,
             const Problem            &problem,
             Postprocess::Kind         kind,
             Context                  &context);

    /**
     * For a series of derived flows, with those postprocessors that apply to them. They
     * write into a folder with the name of the series.
     */
    std::unique_ptr<Pipeline>
    branch(const std::string &name, bool is_numbered);

    /** What the snapshots must have. */
    const Postprocess::Needs &
    get_needs() const
    {
      return needs;
    }

    bool
    needs_mpi() const
    {
      return fields.needs_mpi();
    }

    std::vector<ChosenPlugin>
    chosen_plugins() const;

    /** The postprocessors' columns stand between @p first and @p last. */
    void
    write(const Postprocess::Snapshot &snapshot,
          const Columns               &first,
          const Columns               &last = {},
          const MeshSource            &mesh = {});

    /** The same for a branch. */
    void
    write(const Coefficients   &flow,
          double                time,
          std::size_t           number,
          std::optional<double> mean_since = {});

    /** The postprocessors' Interface::time_to_observe(). */
    std::set<double>
    times_to_observe() const;

    void
    observe(const Postprocess::Snapshot &snapshot);

    void
    observe_step(double time, double step_size, unsigned int order);

    void
    save(Record &record) const;

    /** See FieldOutput::check(). */
    void
    check(const Record &record, FileRegister &run);

    void
    load(const Record &record);

  private:
    Pipeline(Pipeline &trunk, const FrameSeries &series);

    dealii::ParameterHandler &prm;
    const Problem            &problem;
    /** A branch has its own. */
    std::optional<Context> own_context;
    Context               &context;

    FieldOutput                        fields;
    PluginList<Postprocess::Interface> postprocessors;
    IO::Table                          statistics;
    Postprocess::Needs                 needs;
    /** A branch writes this again when the run resumes, since later frames have taken its
     * place. */
    std::optional<Postprocess::Snapshot> last_derived;
    /** By the names of the postprocessors' derived flows. */
    std::map<std::string, std::unique_ptr<Pipeline>> branches;
    /** Those of the checkpoint, for postprocessors that are left out for a while. */
    Record earlier_tables;
  };
} // namespace SphereFlow

#endif
