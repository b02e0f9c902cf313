#ifndef sphereflow_runs_directory_checkpoints_h
#define sphereflow_runs_directory_checkpoints_h

#include "io/checkpoints/checkpoint.h"
#include "runs/directory/run_identity.h"
#include "runs/log.h"

namespace SphereFlow
{
  /**
   * This class finds the checkpoint that a time evolution resumes from, and writes new
   * ones. Each checkpoint has the run's identity, so that it cannot be taken for that of
   * another problem.
   */
  class Checkpoints
  {
  public:
    Checkpoints(const std::filesystem::path &directory, RunIdentity identity)
      : directory(directory)
      , identity(std::move(identity))
    {}

    /** Claim the files of checkpoints, and return their folder. */
    static std::filesystem::path
    claim(FileRegister &files);

    /**
     * Return the latest checkpoint, if there is one. Throw ExcBadParameter if it belongs
     * to another problem or lies beyond @p end_time, or if it @p is_required and missing.
     * The function @p check_output may refuse the checkpoint too.
     */
    std::optional<Record>
    find(bool                                       is_required,
         double                                     end_time,
         const std::function<void(const Record &)> &check_output,
         Log                                       &log);

    /**
     * Add the run's identity to @p record, and write it as the latest checkpoint.
     * Periodic checkpoints share their long tables, and the others need no other file.
     */
    void
    write(Record record, bool is_periodic);

    void
    remove_all()
    {
      writer.remove_all();
    }

  private:
    const std::filesystem::path directory;
    RunIdentity                 identity;
    IO::CheckpointWriter        writer{directory};
  };
} // namespace SphereFlow

#endif
