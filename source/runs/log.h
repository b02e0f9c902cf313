#ifndef sphereflow_runs_log_h
#define sphereflow_runs_log_h

#include <sphereflow/reporter.h>

#include "base/stopwatch.h"

#include <filesystem>
#include <optional>
#include <string>

namespace SphereFlow
{
  /** The screen, and its copy in `log.txt`. */
  class Log
  {
  public:
    /**
     * Only one rank speaks. Without timings, a run prints the same on any machine. If
     * there is a @p screen, it takes the messages in the place of the standard output.
     */
    Log(bool speaks, bool shows_timings, Reporter screen = {});

    Log(const Log &) = delete;

    Log &
    operator=(const Log &) = delete;

    ~Log();

    void
    line(const std::string &text);

    void
    warn(const std::string &text);

    /** Return a reporter that writes here. It must not outlive the log. */
    Reporter
    reporter();

    /** The wall time since the run began. */
    double
    seconds() const
    {
      return since_start.seconds();
    }

    /** A line that depends on the machine. */
    void
    timing_line(const std::string &text);

    /** Append to a file from now on, starting with the lines so far. */
    void
    attach(const std::filesystem::path &file);

    /** Put an error that is shown elsewhere into the file, if it can still be written. */
    void
    note_error(const std::string &text) noexcept;

    /**
     * Tell how far the work has come: a few times a second in one line of a terminal, or
     * else in a plain line after half a minute of silence. Each piece of work has
     * its own label.
     */
    void
    progress(double             time,
             double             start_time,
             double             end_time,
             const std::string &label = "");

  private:
    void
    write(const Message &message);

    void
    clear_progress();

    bool                  speaks;
    bool                  shows_timings;
    Reporter              screen;
    bool                  is_terminal;
    std::filesystem::path path;
    std::string           backlog;

    Stopwatch                  since_start;
    Stopwatch                  since_progress;
    Stopwatch                  since_line;
    Stopwatch                  since_first_progress;
    double                     first_progress_time = 0;
    std::optional<std::string> progress_label;
    bool                       shows_progress = false;
  };
} // namespace SphereFlow

#endif
