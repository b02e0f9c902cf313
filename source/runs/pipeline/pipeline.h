#ifndef sphereflow_runs_pipeline_pipeline_h
#define sphereflow_runs_pipeline_pipeline_h

#include "runs/pipeline/field_output.h"

namespace SphereFlow
{
  /** Columns are named values for a row of `statistics`, in the order of the table. */
  using Columns = std::vector<std::pair<std::string, double>>;


  /**
   * A Pipeline is the one way out for the results of a run. Each snapshot of a series
   * goes to the formats, then to the postprocessors, and makes a row of `statistics`. A
   * flow that a postprocessor derives from a snapshot takes the same way, through a
   * pipeline of its own, which is called a branch.
   *
   * All ranks make a pipeline, and rank 0 alone writes, saves and loads.
   */
  class Pipeline
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /** Make the pipeline for the run's own snapshots. The arguments must outlive it. */
    Pipeline(dealii::ParameterHandler &prm,
             const Problem            &problem,
             Postprocess::Kind         kind,
             Context                  &context);

    /**
     * Return a branch for the series of derived flows called @p name, with the
     * postprocessors that apply to such flows. Those postprocessors write into a folder
     * with the name of the series.
     */
    std::unique_ptr<Pipeline>
    branch(const std::string &name, bool is_numbered);

    /** Return what the formats and the postprocessors need to find in a snapshot. */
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

    /**
     * Write @p snapshot. In its row of `statistics`, the postprocessors' columns stand
     * between @p first and @p last. Formats that want the method's own mesh get it from
     * @p mesh, or get the grid if that function is empty or returns null.
     */
    void
    write(const Postprocess::Snapshot &snapshot,
          const Columns               &first,
          const Columns               &last = {},
          const MeshSource            &mesh = {});

    /**
     * Write a derived @p flow through this branch, as the frame @p number at @p time. If
     * the flow is a time mean, @p mean_since is the time at which the mean begins.
     */
    void
    write(const Coefficients   &flow,
          double                time,
          std::size_t           number,
          std::optional<double> mean_since = {});

    /** Return the times that Postprocess::Interface::time_to_observe() asks for. */
    std::set<double>
    times_to_observe() const;

    void
    observe(const Postprocess::Snapshot &snapshot);

    void
    observe_step(double time, double step_size, unsigned int order);

    void
    save(Record &record) const;

    /** Call FieldOutput::check() for this pipeline, and for its branches in @p record. */
    void
    check(const Record &record, FileRegister &run);

    void
    load(const Record &record);

  private:
    Pipeline(Pipeline &trunk, const FrameSeries &series);

    dealii::ParameterHandler &prm;
    const Problem            &problem;
    /** A branch owns its context, while the run's own pipeline only refers to one. */
    std::optional<Context> own_context;
    Context               &context;

    FieldOutput                        fields;
    PluginList<Postprocess::Interface> postprocessors;
    IO::Table                          statistics;
    Postprocess::Needs                 needs;
    /**
     * A branch writes its last snapshot again when the run resumes, since later frames
     * have taken its place.
     */
    std::optional<Postprocess::Snapshot> last_derived;
    /** The branches go by the names of the postprocessors' derived flows. */
    std::map<std::string, std::unique_ptr<Pipeline>> branches;
    /**
     * The tables of the checkpoint are kept for postprocessors that are left out for a
     * while.
     */
    Record earlier_tables;
  };
} // namespace SphereFlow

#endif
