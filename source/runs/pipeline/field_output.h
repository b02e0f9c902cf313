#ifndef sphereflow_runs_pipeline_field_output_h
#define sphereflow_runs_pipeline_field_output_h

#include "problem/method.h"

namespace SphereFlow
{
  /** A MeshSource returns Method::surface() for the snapshot that is being written. */
  using MeshSource = std::function<SharedSurface()>;


  /** The snapshots of a FrameSeries belong together, and so share their file names. */
  struct FrameSeries
  {
    Postprocess::Kind kind;
    /** The name is empty for the snapshots of the run itself. */
    std::string name = {};
    /**
     * A series that is not numbered has one file, in which each frame takes the place of
     * the last.
     */
    bool is_numbered = true;
  };


  /**
   * A FieldOutput samples each snapshot of a series once, as the subsection "Output"
   * says, and hands it to each of the chosen formats.
   */
  class FieldOutput
  {
  public:
    /**
     * This is the date of t = 0 if neither the user nor the initial velocity gives one.
     */
    static constexpr const char *fallback_date = "2000-01-01 00:00:00";

    static void
    declare_parameters(dealii::ParameterHandler &prm);

    /**
     * Make the formats for @p series, and claim their files from @p run. The formats get
     * @p context, which is the context of the series.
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
     * Throw ExcBadInput if load() could not go on with the files of @p record. Also claim
     * from @p run the files that load() would change for formats that are no longer in
     * use.
     */
    void
    check(const Record &record, FileRegister &run);

    /**
     * Take the files of the series back to the time of @p record, or remove them if they
     * have only the last frame.
     */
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

    /**
     * Return the format called @p name, which the saved run has used and this run may not
     * use, or null if the format cannot be made any more.
     */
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

    /** The points and the patches of the grid serve all frames. */
    std::shared_ptr<Surface> grid;

    PluginList<Output::Interface> formats;
    /** This record holds what the formats save before their first frame. */
    Record fresh_state;
    /**
     * The run remembers all formats that it has ever used, and what they had saved, so
     * that a format can be taken up again.
     */
    std::set<std::string> used_formats;
    Record                earlier_state;
  };
} // namespace SphereFlow

#endif
