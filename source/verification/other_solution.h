#ifndef sphereflow_verification_other_solution_h
#define sphereflow_verification_other_solution_h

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
     * List the frames at @p path, and read no more than it takes to know their times. The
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

    std::filesystem::path    path;
    std::vector<ListedFrame> frames;


  private:
    void
    list_file(const std::filesystem::path &file,
              const ReferenceRun          &reference,
              const CompareOptions        &options);

    void
    list_directory(const ReferenceRun &reference, const CompareOptions &options);

    void
    select_frame(double time);

    void
    match_times(const ReferenceRun &reference);

    std::string
    describe_times() const;

    Comparison &result;
    bool        is_series = false;
  };
} // namespace SphereFlow::Verification

#endif
