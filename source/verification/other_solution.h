#ifndef sphereflow_verification_other_solution_h
#define sphereflow_verification_other_solution_h

#include "verification/other_frame.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  /**
   * The frames of another solution that can be compared with a reference, by rising time.
   */
  struct OtherSolution
  {
    /** Reads no more than it takes to know the times. Throws ExcBadInput. */
    OtherSolution(const std::filesystem::path &path,
                  const ReferenceRun          &reference,
                  const CompareOptions        &options);

    struct ListedFrame
    {
      /** The reference's own, where the file's is a rounded form of that. */
      double                                       time;
      std::function<std::unique_ptr<OtherFrame>()> read;
    };

    std::filesystem::path    path;
    std::vector<ListedFrame> frames;
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    std::vector<std::string> failures;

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

    bool is_series = false;
  };
} // namespace SphereFlow::Verification

#endif
