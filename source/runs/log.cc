#include "runs/log.h"

#include "base/format.h"
#include "io/files/output_file.h"

#include <unistd.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <memory>
#include <set>
#include <utility>

namespace SphereFlow
{
  namespace
  {
    std::string
    format_duration(const double seconds)
    {
      if (seconds < 100)
        return std::to_string(std::lround(seconds)) + " s";
      return seconds < 6000 ? std::to_string(std::lround(seconds / 60)) + " min" :
                              format_rounded(seconds / 3600) + " h";
    }
  } // namespace


  Reporter
  without_repeats(Reporter report)
  {
    return [report = std::move(report),
            given  = std::make_shared<std::set<std::string>>()](const Message &message) {
      if (message.kind != Message::Kind::warning || given->insert(message.text).second)
        report.send(message);
    };
  }


  Log::Log(const bool speaks, const bool shows_timings, Reporter screen)
    : speaks(speaks)
    , shows_timings(shows_timings)
    , screen(std::move(screen))
    , is_terminal(!this->screen && isatty(STDOUT_FILENO) != 0)
  {}


  Log::~Log()
  {
    clear_progress();
  }


  void
  Log::clear_progress()
  {
    if (std::exchange(shows_progress, false))
      std::cout << "\r\033[K" << std::flush;
  }


  void
  Log::write(const Message &message)
  {
    if (!speaks)
      return;
    clear_progress();
    if (screen)
      screen.send(message);
    else
      std::cout << message.line() << std::endl;
    since_line = {};
    if (path.empty())
      backlog += message.line() + '\n';
    else
      IO::append_to_file(path, message.line() + '\n');
  }


  void
  Log::line(const std::string &text)
  {
    write({Message::Kind::note, text});
  }


  void
  Log::warn(const std::string &text)
  {
    write({Message::Kind::warning, text});
  }


  Reporter
  Log::reporter()
  {
    return without_repeats([this](const Message &message) { write(message); });
  }


  void
  Log::timing_line(const std::string &text)
  {
    if (shows_timings)
      line(text);
  }


  void
  Log::attach(const std::filesystem::path &file)
  {
    path = file;
    IO::append_to_file(path, std::exchange(backlog, {}));
  }


  void
  Log::note_error(const std::string &text) noexcept
  {
    if (!path.empty())
      std::ofstream(path, std::ios::app) << "Error: " << text << '\n';
  }


  void
  Log::progress(const double       time,
                const double       start_time,
                const double       end_time,
                const std::string &label)
  {
    if (std::exchange(progress_label, label) != label || time < first_progress_time)
      {
        first_progress_time  = time;
        since_first_progress = {};
      }
    const bool is_due =
      is_terminal ? since_progress.seconds() > 0.2 : since_line.seconds() > 30;
    if (!speaks || !shows_timings || !is_due || time <= first_progress_time)
      return;

    const double seconds_left =
      since_first_progress.seconds() * (end_time - time) / (time - first_progress_time);
    const std::string text =
      label + "t = " + format_rounded(time, 6) + " of " + format_rounded(end_time, 6) +
      " (" + std::to_string(int(100 * (time - start_time) / (end_time - start_time))) +
      " %), about " + format_duration(seconds_left) + " left";
    if (is_terminal)
      std::cout << "\r\033[K" << text << std::flush;
    else
      line(text);
    shows_progress = is_terminal;
    since_progress = {};
  }
} // namespace SphereFlow
