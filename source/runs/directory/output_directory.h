#ifndef sphereflow_runs_directory_output_directory_h
#define sphereflow_runs_directory_output_directory_h

#include "runs/directory/file_ledger.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  /**
   * An OutputDirectory holds the output directory while a run lasts, and locks it against
   * a second run. Only files that runs have written are ever moved, removed or
   * overwritten.
   */
  class OutputDirectory
  {
  public:
    /**
     * Throw ExcBadParameter if the directory @p path cannot be made or written to. The
     * check does not make the directory.
     */
    static void
    check(const std::filesystem::path &path);

    /** Check @p task with require_fit(), without changing any file. */
    static void
    check(const Task &task);

    /**
     * Start `log.txt`, and write `original.prm` and `parameters.prm`. Unless @p task
     * resumes, first move an earlier run's results into a new folder of `earlier-runs`.
     */
    OutputDirectory(const Task &task, Log &log);

    OutputDirectory(const OutputDirectory &) = delete;

    OutputDirectory &
    operator=(const OutputDirectory &) = delete;

    ~OutputDirectory();

    /** Remove the run's Postprocess::numbered_file()s from @p first_number on. */
    void
    remove_numbered_files(std::size_t first_number);

  private:
    /** A Lock keeps other runs out, by locking a hidden file. */
    class Lock
    {
    public:
      Lock(const std::filesystem::path &directory, Log &log);

      Lock(const Lock &) = delete;

      Lock &
      operator=(const Lock &) = delete;

      ~Lock();

    private:
      int file = -1;
    };

    void
    move_aside(Log &log);

    void
    warn_of_missing_frames(std::size_t n_frames, Log &log) const;

    /**
     * Protect the files that the resumed run will change. A file that the user has edited
     * is copied to `earlier-runs`, and a file with further hard links is parted from
     * them.
     */
    void
    protect_before_resuming(std::size_t n_frames, Log &log) const;

    void
    remove_empty_folders(const std::vector<std::filesystem::path> &former_files) const;

    const std::filesystem::path path;
    const Lock                  lock;
    FileLedger                  ledger;
  };
} // namespace SphereFlow

#endif
