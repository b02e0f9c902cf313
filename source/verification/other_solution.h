#ifndef sphereflow_verification_other_solution_h
#define sphereflow_verification_other_solution_h

#include "io/meshes/frames.h"
#include "verification/other_frame.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  /**
   * An OtherSolution lists the frames of another solution that can be compared with a
   * reference, by rising time.
   */
  struct OtherSolution
  {
    /**
     * List the frames at @p path that have a velocity, and keep none of their data. The
     * notes, warnings and failures of that go into @p result. The @p options must outlive
     * this object. Throw ExcBadInput if no frame can be compared.
     */
    OtherSolution(const std::filesystem::path &path,
                  const ReferenceRun          &reference,
                  const CompareOptions        &options,
                  Comparison                  &result);

    struct ListedFrame
    {
      /** The time is the reference's own, if the file has a rounded form of that time. */
      double                                       time;
      std::function<std::unique_ptr<OtherFrame>()> read;
    };

    /**
     * If the frames go on past the end of @p reference, remark on that, and warn if their
     * times seem to be none. That takes the reference to the last of those times.
     */
    void
    check_late_times(ReferenceRun &reference);

    std::filesystem::path    path;
    std::vector<ListedFrame> frames;
    /** This flag is set if check_late_times() has warned. */
    bool has_doubtful_times = false;

  private:
    void
    list_file(const std::filesystem::path &file, const ReferenceRun &reference);

    void
    list_directory(const ReferenceRun &reference);

    /** Return those of the @p found frames of @p file that have the velocity. */
    std::vector<IO::LazyFrame>
    with_velocity(const std::vector<IO::LazyFrame> &found,
                  const std::filesystem::path      &file);

    void
    replace_times(const std::vector<double> &times);

    /**
     * Keep only the last frame, whatever its time, and give it that of the steady
     * @p reference.
     */
    void
    take_as_steady(const ReferenceRun &reference);

    void
    check_end(const ReferenceRun &reference);

    /** Return whether the times are whole numbers of the file's own, as of steps. */
    bool
    may_count_steps() const;

    void
    select_frame(double time);

    void
    match_times(const ReferenceRun &reference);

    std::string
    describe_times() const;

    const CompareOptions &options;
    Comparison           &result;
    bool                  is_series = false;
  };
} // namespace SphereFlow::Verification

#endif
