#include "runs/directory/output_checks.h"

#include "base/text.h"
#include "io/tables/stored_run.h"
#include "runs/directory/input_files.h"

namespace SphereFlow
{
  namespace fs = std::filesystem;

  namespace
  {
    void
    require_room(const Task &task, const FileLedger &ledger)
    {
      const fs::path       &directory = task.context.output_directory;
      std::vector<fs::path> files =
        ledger.in_the_way(task.n_resumed_frames().value_or(0));
      if (const fs::path folder = directory / "earlier-runs";
          !task.n_resumed_frames() && !ledger.get_files().empty() && fs::exists(folder) &&
          !fs::is_directory(folder))
        files.push_back(folder.filename());
      std::vector<std::string> names(
        files.begin(),
        files.begin() + std::min<std::ptrdiff_t>(std::ptrdiff_t(files.size()), 8));
      if (files.size() > names.size())
        names.push_back("and " + std::to_string(files.size() - names.size()) + " more");
      if (!names.empty())
        throw ExcBadParameter("Output directory",
                              "files that no run has written are in the way in " +
                                directory.string() + ": " + join(names) +
                                ". Move them, or name another directory.");
    }


    void
    require_safe_input(const Task &task, const FileLedger &ledger)
    {
      for (const InputFile &input : list_input_files(task.parameters.prm, task.context))
        {
          const fs::path real = fs::canonical(input.path);
          for (const auto &[file, size] : ledger.get_files())
            if (std::error_code error;
                file.filename() == real.filename() &&
                fs::canonical(task.context.output_directory / file, error) == real)
              throw ExcBadParameter(input.entry,
                                    input.path.string() +
                                      " is a result in the output directory, which this "
                                      "run would move or overwrite. Name another 'Output "
                                      "directory', or read a copy of the file.");
        }
    }


    void
    require_whole_frames(const Task &task, const FileLedger &ledger)
    {
      const std::size_t n_frames = task.n_resumed_frames().value_or(0);
      for (const auto &[file, size] : ledger.get_files())
        if (IO::number_in_series(file).value_or(n_frames) < n_frames)
          {
            const fs::path       path = task.context.output_directory / file;
            std::error_code      error;
            const std::uintmax_t now = fs::file_size(path, error);
            // An empty frame counts as cut short, since a crash of the machine can leave
            // files empty.
            if (!error && (now < size || (now == 0 && task.context.output_paths.count(
                                                        *file.begin()) == 0)))
              throw ExcBadParameter("Resume computation",
                                    path.string() + " has been cut short to " +
                                      std::to_string(now) +
                                      " bytes since the run wrote it. Copy it again, or "
                                      "move it away to go on without it.");
          }
    }
  } // namespace


  void
  require_fit(const Task &task, const FileLedger &ledger)
  {
    require_safe_input(task, ledger);
    require_room(task, ledger);
    require_whole_frames(task, ledger);
  }
} // namespace SphereFlow
