#ifndef sphereflow_output_interface_h
#define sphereflow_output_interface_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/postprocess/interface.h>

/** Plugins for the formats of output. */
namespace SphereFlow::Output
{
  /** Where a format wants the fields to be sampled. */
  enum class Points
  {
    none,
    /** On the method's own mesh if it has one, and else on the grid. */
    mesh,
    /**
     * On n + 1 equally spaced latitudes from the south pole to the north pole, each with
     * 2 n longitudes from 0 on.
     */
    grid
  };


  /** What a format writes, and what it needs for that. */
  struct Layout
  {
    /** Of the file for each frame, with the dot; empty for no such file. */
    std::string suffix;
    /** Of the one file for all frames, such as an index; likewise. */
    std::string series_suffix = {};
    Points      points        = Points::mesh;
    /** For the frames of the run itself. Modes and time means have their own places. */
    std::string folder = "solution";
    /** Whether MPI must be started, even in a serial run. */
    bool needs_mpi = false;
  };


  /** A snapshot on its way into one format. */
  struct Frame
  {
    const Postprocess::Snapshot &snapshot;
    /**
     * With the fields `velocity`, `vorticity` and `stream_function` and, for a solution,
     * `pressure` and the tracers. All formats with the same Points share it.
     */
    const Surface &surface;
    /**
     * Such as `solution/solution-00012.vtu`, `modes/modes-00003.vtu` or `time-mean.vtu`,
     * in the output directory.
     */
    std::filesystem::path file;
    /** Such as `solution.pvd`, `modes.pvd` or `time-mean.pvd`. */
    std::filesystem::path series_file;
    /** The date of t = 0. */
    std::string reference_date;
    /**
     * Whether the snapshot's flow is only the projection of a finite element solution.
     */
    bool is_projection;
  };


  /**
   * A format that `Output/Formats` can choose. See Plugin for how to add one.
   *
   * Time runs, analyses, modes and time means all come here, on rank 0, each series to an
   * object of its own. What a format remembers from frame to frame belongs in save() and
   * load(), under names that start with "output/".
   */
  class Interface : public Plugin
  {
  public:
    static Registry &
    registry();

    virtual Layout
    layout() const = 0;

    virtual void
    write(const Frame &frame) = 0;

    /**
     * Called after load(), before a run that resumes has changed anything: throw
     * ExcBadInput if rewind() could not go on with the file of the series.
     */
    virtual void
    check(const std::filesystem::path & /*series_file*/) const
    {}

    /**
     * Called after load() when a run resumes: drop later frames from the file of the
     * series.
     */
    virtual void
    rewind(const std::filesystem::path & /*series_file*/)
    {}

    /** None, unless a format says otherwise. */
    std::vector<std::string>
    fixed_parameters(const std::vector<std::string> & /*own*/) const override
    {
      return {};
    }
  };
} // namespace SphereFlow::Output

#endif
