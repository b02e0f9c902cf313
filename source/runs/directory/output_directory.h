#ifndef sphereflow_runs_directory_output_directory_h
#define sphereflow_runs_directory_output_directory_h

#include "runs/directory/file_ledger.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  /**
   * The output directory while a run has it, locked against a second run. Only files that
   * runs have written are ever moved, removed or overwritten.
   */
  class OutputDirectory
  {
  public:
    /** Throws ExcBadParameter if the directory cannot be made, without making it. */
    static void
    check(const std::filesystem::path &path);

    /** Throws what require_fit() throws, without changing anything. */
    static void
    check(const Task &task);

    /**
     * Start the log and write the parameter records. Unless the task resumes, first move
     * an earlier run's results into a new folder of `earlier-runs`.
     */
    OutputDirectory(const Task &task, Log &log);

    OutputDirectory(const OutputDirectory &) = delete;

    OutputDirectory &
    operator=(const OutputDirectory &) = delete;

    ~OutputDirectory();

    /** Remove the run's Postprocess::numbered_file()s from this number on. */
    void
    remove_numbered_files(std::size_t first_number);

  private:
    /** Holds a lock on the ledger's file. */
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
     * Keep the edits of the user's, and other links, of the files that the run will
     * change.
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
