#ifndef sphereflow_output_interface_h
#define sphereflow_output_interface_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/postprocess/interface.h>

/** This namespace has the plugins for the formats of output. */
namespace SphereFlow::Output
{
  /** Points says where a format wants the fields to be sampled. */
  enum class Points
  {
    /** The format reads only the snapshot, and gets an empty surface. */
    none,

    /**
     * The fields are sampled on the mesh of the finite element solution, and on the grid
     * if the flow has no mesh of its own.
     */
    mesh,

    /**
     * The fields are sampled on n + 1 equally spaced latitudes from the south pole to the
     * north pole, each with 2 n longitudes from 0 on. `Output/Grid resolution` sets n.
     */
    grid
  };


  /** A Layout says which files a format writes, and what it needs to write them. */
  struct Layout
  {
    /**
     * The file of each frame has this suffix, which includes the dot. The suffix is empty
     * if the format writes no file for each frame.
     */
    std::string suffix;

    /**
     * The one file for all frames, such as an index, has this suffix, which includes the
     * dot. The suffix is empty if the format writes no such file.
     */
    std::string series_suffix = {};

    /** The format wants Frame::surface to have its fields at these points. */
    Points points = Points::mesh;

    /**
     * The frames of the run itself go into this folder of the output directory, and their
     * files are named after it. Modes and time means have names of their own.
     */
    std::string folder = "solution";

    /** If this flag is true, MPI is started for the format even in a serial run. */
    bool needs_mpi = false;
  };


  /**
   * A Frame is a snapshot on its way into one format. Its references are valid only
   * during Interface::write().
   */
  struct Frame
  {
    /**
     * The snapshot has all degrees of the flow, whatever `Output/Truncation degree` is.
     */
    const Postprocess::Snapshot &snapshot;

    /**
     * The surface has the fields `velocity`, `vorticity` and `stream_function` at the
     * Layout::points, and also `pressure` and the tracers unless the flow is a derived
     * one. All formats with the same Points share the surface.
     */
    const Surface &surface;

    /**
     * The frame goes into this file of the output directory, such as
     * `solution/solution-00012.vtu`, `modes/modes-00003.vtu` or `time-mean.vtu`. The path
     * includes the output directory, and is empty if Layout::suffix is.
     */
    std::filesystem::path file;

    /**
     * All frames of the series share this file of the output directory, such as
     * `solution.pvd`, `modes.pvd` or `time-mean.pvd`. The path includes the output
     * directory, and is empty if Layout::series_suffix is.
     */
    std::filesystem::path series_file;

    /** The time t = 0 has this date, written as `2016-11-01` or `2016-11-01 12:00:00`. */
    std::string reference_date;

    /**
     * This flag is true if the flow of the snapshot is only the projection of a finite
     * element solution on the harmonics.
     */
    bool is_projection;
  };


  /**
   * This class is the base of the formats that `Output/Formats` can choose. Plugin shows
   * how to add one.
   *
   * The solution of a time evolution, the states of an analysis, the modes and each time
   * mean are series of frames, and each series has its own object of each format. Every
   * rank makes the objects, but only rank 0 writes, so a hook must not communicate with
   * other ranks. Each hook runs for the formats in the order of their list.
   *
   * A format keeps what it remembers from frame to frame by save() and load(), under
   * names that start with "output/". Besides serving checkpoints, save() runs once on
   * every rank before the first frame. A time mean has only its latest frame, so load()
   * restores that fresh state before each write() of a time mean.
   */
  class Interface : public Plugin
  {
  public:
    /** Return the registry of all formats, to which a Registration adds. */
    static Registry &
    registry();

    /**
     * Return which files the format writes, and what it needs to write them. The run
     * claims those files for the format, and refuses two formats that would write the
     * same file.
     *
     * This hook runs on every rank when the run is set up, and again on rank 0 for each
     * frame. It must always return the same layout.
     */
    virtual Layout
    layout() const = 0;

    /**
     * Write @p frame to Frame::file, to Frame::series_file, or to both. Throw
     * ExcRunFailed if a file cannot be written.
     *
     * This hook runs on rank 0 for each snapshot of the series, before the postprocessors
     * see that snapshot.
     */
    virtual void
    write(const Frame &frame) = 0;

    /**
     * Throw ExcBadInput if rewind() could not go on with the given file of the series.
     *
     * This hook runs on rank 0 before a run that resumes has changed any file, for each
     * format that the saved run has used. It runs after load(), on an object that is made
     * for the check alone, and not for time means. The default accepts any file.
     */
    virtual void
    check(const std::filesystem::path & /*series_file*/) const
    {}

    /**
     * Drop the frames that are later than the checkpoint from the given file of the
     * series. The run itself removes the later files of single frames.
     *
     * This hook runs on rank 0 when a run resumes, after load() and before the next
     * write(). It runs for each format that the saved run has used, even if the format is
     * no longer chosen, but not for time means, whose files are written anew. The default
     * does nothing.
     */
    virtual void
    rewind(const std::filesystem::path & /*series_file*/)
    {}

    /**
     * Return no parameters, so that a run may change those of a format when it resumes. A
     * format that could not go on with its files after such a change overrides this hook,
     * which Plugin::fixed_parameters() describes.
     */
    std::vector<std::string>
    fixed_parameters(const std::vector<std::string> & /*own*/) const override
    {
      return {};
    }
  };
} // namespace SphereFlow::Output

#endif
