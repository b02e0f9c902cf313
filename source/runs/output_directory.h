#ifndef sphereflow_runs_output_directory_h
#define sphereflow_runs_output_directory_h

#include <sphereflow/plugins.h>

#include "parameters/parameters.h"
#include "runs/log.h"

namespace SphereFlow
{
  /**
   * The output directory while a run has it. The file `.sphereflow` there lists what runs
   * have claimed, and is locked against a second run. Other files are left alone.
   */
  class OutputDirectory
  {
  public:
    /** Throws ExcBadParameter if the directory cannot be made, without making it. */
    static void
    check(const std::filesystem::path &path);

    /**
     * Start the log and write the parameter records. Unless the run resumes, first move
     * an earlier run's results into a new folder of `earlier-runs`.
     */
    OutputDirectory(Context          &context,
                    const Parameters &parameters,
                    bool              resumes,
                    Log              &log);

    OutputDirectory(const OutputDirectory &) = delete;

    OutputDirectory &
    operator=(const OutputDirectory &) = delete;

    ~OutputDirectory();

    /** Remove the Postprocess::numbered_file()s from this number on. */
    void
    remove_numbered_files(std::size_t first_number) const;

  private:
    void
    move_aside(Log &log) const;

    std::filesystem::path path;
    std::set<std::string> names;
    int                   lock = -1;
  };
} // namespace SphereFlow

#endif
