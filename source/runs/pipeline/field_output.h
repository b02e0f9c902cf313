#ifndef sphereflow_runs_pipeline_field_output_h
#define sphereflow_runs_pipeline_field_output_h

#include "problem/method.h"

namespace SphereFlow
{
  /** Gives Method::surface() of the snapshot that is being written. */
  using MeshSource =
    std::function<SharedSurface(const std::function<SharedSurface()> &on_grid)>;


  /** Snapshots that belong together, and so share the names of their files. */
  struct FrameSeries
  {
    Postprocess::Kind kind;
    /** Empty for the run itself. */
    std::string name = {};
    /** If not, there is one file, in which each frame takes the place of the last. */
    bool is_numbered = true;
  };


  /**
   * Samples the snapshots of a series as the subsection "Output" says, once, and hands
   * them to each of its formats.
   */
  class FieldOutput
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Files are claimed from @p run. The formats get @p context, which is that of the
     * series.
     */
    FieldOutput(dealii::ParameterHandler &prm,
                const Problem            &problem,
                FrameSeries               series,
                FileRegister             &run,
                Context                  &context);

    void
    request(Postprocess::Needs &needs) const;

    bool
    needs_mpi() const;

    const PluginList<Output::Interface> &
    get_formats() const
    {
      return formats;
    }

    void
    write(const Postprocess::Snapshot &snapshot, const MeshSource &mesh);

    void
    save(Record &record) const;

    /**
     * Throws ExcBadInput if load() could not go on with the files, and claims those that
     * it would change for formats that are no longer in use.
     */
    void
    check(const Record &record, FileRegister &run);

    /** Take the files of the series back to the time of the record; or remove them, if
     * they have only the last frame. */
    void
    load(const Record &record);

  private:
    void
    check_grid() const;

    std::unique_ptr<Output::Interface>
    create_format(const std::string &name);

    std::filesystem::path
    frame_file(const Output::Layout &layout, std::size_t number) const;

    std::filesystem::path
    series_file(const Output::Layout &layout) const;

    SharedSurface
    sample(const Postprocess::Snapshot &snapshot);

    /** For a format that the saved run has used, and this one does not. */
    std::unique_ptr<Output::Interface>
    create_if_possible(const std::string &name);

    void
    rewind(Output::Interface &format, const Record &record) const;

    dealii::ParameterHandler   &prm;
    Context                    &context;
    const FrameSeries           series;
    const std::filesystem::path directory;
    const bool                  is_finite_element;
    const unsigned int          degree;
    const unsigned int          resolution;
    const std::string           reference_date;

    /** Its points and patches serve all frames. */
    std::shared_ptr<Surface> grid;

    PluginList<Output::Interface> formats;
    /** What they save before their first frame. */
    Record fresh_state;
    /**
     * The formats that the run has ever used, and what they had saved, so that one can be
     * taken up again.
     */
    std::set<std::string> used_formats;
    Record                earlier_state;
  };
} // namespace SphereFlow

#endif
