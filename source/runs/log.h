#ifndef sphereflow_runs_log_h
#define sphereflow_runs_log_h

#include <sphereflow/reporter.h>

#include "base/stopwatch.h"

#include <filesystem>
#include <optional>
#include <string>

namespace SphereFlow
{
  /** Return a reporter that passes all on to @p report, but each warning only once. */
  Reporter
  without_repeats(Reporter report);


  /** A Log writes messages to the screen, and a copy of them to `log.txt`. */
  class Log
  {
  public:
    /**
     * Make a log that is silent unless it @p speaks, as only one rank should. Unless it
     * @p shows_timings, a run prints the same on any machine. If there is a @p screen,
     * that takes the messages in the place of the standard output.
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

    /** Return a reporter that writes to this log, and so must not outlive it. */
    Reporter
    reporter();

    /** Return the wall time since the run began, in seconds. */
    double
    seconds() const
    {
      return since_start.seconds();
    }

    /** Write a line that depends on the machine, if the log shows timings. */
    void
    timing_line(const std::string &text);

    /** Append all messages to @p file from now on, starting with those so far. */
    void
    attach(const std::filesystem::path &file);

    /**
     * Put an error that is shown elsewhere into the file, if the file can still be
     * written.
     */
    void
    note_error(const std::string &text) noexcept;

    /**
     * Tell how far the work has come, if the log shows timings. A terminal has one line
     * that changes a few times a second, and any other screen gets a plain line after
     * half a minute of silence. Each piece of work has its own @p label, since a new
     * label starts a new estimate of the time left.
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
