#include "runs/directory/file_ledger.h"

#include "base/text.h"
#include "io/checkpoints/checkpoint_format.h"
#include "io/files/output_file.h"
#include "io/tables/stored_run.h"

#include <algorithm>
#include <fstream>
#include <optional>
#include <utility>

// The journal has these lines:
//
//   .begin            a run starts
//   .claim PATH       it may write this file, folder or series
//   .foreign PATH     that covers this file, which was there before
//   .own SIZE PATH    a run has written this file
//   .gone PATH        it has been moved or removed
//   .end              all files of the run are listed
//
// Other lines are from releases that listed only the names at the top level.
namespace SphereFlow
{
  namespace fs = std::filesystem;

  namespace
  {
    bool
    is_there(const fs::path &path)
    {
      std::error_code error;
      return fs::exists(fs::symlink_status(path, error));
    }


    bool
    is_folder(const fs::path &path)
    {
      std::error_code error;
      return fs::is_directory(path, error);
    }


    /** Return all that follows the number in the name of a @p frame. */
    std::string
    frame_suffix(const fs::path &frame)
    {
      const std::string name = frame.filename();
      return name.substr(std::min(
        name.find('.', frame.parent_path().filename().string().size()), name.size()));
    }


    bool
    is_series(const fs::path &claim)
    {
      return IO::number_in_series(claim) == 0U;
    }


    bool
    is_in_series(const fs::path &path, const fs::path &series)
    {
      return path.parent_path() == series.parent_path() && IO::number_in_series(path) &&
             frame_suffix(path) == frame_suffix(series);
    }


    /** Return the paths of what @p folder contains, relative to @p directory. */
    std::vector<fs::path>
    list_folder(const fs::path &directory, const fs::path &folder)
    {
      std::vector<fs::path> paths;
      std::error_code       error;
      for (const fs::directory_entry &entry :
           fs::directory_iterator(directory / folder, error))
        if (entry.path().filename().string().find('\n') == std::string::npos)
          paths.push_back(folder / entry.path().filename());
      return paths;
    }


    /** Add all files under @p folder to @p paths. A link within it counts as a file. */
    void
    list_tree(const fs::path        &directory,
              const fs::path        &folder,
              std::vector<fs::path> &paths)
    {
      for (const fs::path &path : list_folder(directory, folder))
        if (is_folder(directory / path) && !fs::is_symlink(directory / path))
          list_tree(directory, path, paths);
        else
          paths.push_back(path);
    }


    /**
     * Return whether @p path stays inside the output directory, since a journal that was
     * edited must not lead out of it.
     */
    bool
    is_inside(const fs::path &path)
    {
      return !path.empty() && path.is_relative() && path == path.lexically_normal() &&
             *path.begin() != ".." && path != ".";
    }
  } // namespace


  FileLedger::FileLedger(Path directory_path, Claims claims)
    : directory(std::move(directory_path))
    , run{std::move(claims), {}}
  {
    std::set<std::string> names;
    std::optional<Run>    killed;
    std::ifstream         journal(directory / file_name);
    // A last line without its line end was cut off, and so is ignored.
    for (std::string line; std::getline(journal, line) && !journal.eof();)
      {
        const std::string word = line.substr(0, line.find(' '));
        const std::size_t end  = word == ".own" ? line.find(' ', 5) : word.size();
        const Path        path = end < line.size() ? line.substr(end + 1) : "";
        if (word == ".begin")
          {
            killed.emplace();
            names.clear();
          }
        else if (word == ".end")
          killed.reset();
        else if (!line.empty() && line[0] != '.' && line.find('/') == std::string::npos)
          names.insert(line);
        else if (word == ".own" && is_inside(path))
          files[path] = std::strtoull(&line[5], nullptr, 10);
        else if (word == ".gone")
          files.erase(path);
        else if (killed && is_inside(path))
          (word == ".claim" ? killed->claims : killed->foreign).insert(path);
      }
    if (killed)
      adopt_from_killed(*killed);

    // A checkpoint shows that the results of a run were copied here without their
    // journal.
    const auto is_unlisted = [&](const Path &path) {
      return files.count(path) == 0 && !is_folder(directory / path) &&
             IO::history_of(directory / path);
    };
    if (names.empty() &&
        (is_unlisted("checkpoints/latest") || is_unlisted("checkpoints/previous")))
      for (const Path &claim : run.claims)
        names.insert(*claim.begin());
    adopt_by_names(names);
  }


  std::vector<fs::path>
  FileLedger::covered_by(const Path &claim) const
  {
    std::vector<Path> paths;
    if (is_series(claim))
      {
        std::map<std::size_t, Path> frames;
        for (const Path &path : list_folder(directory, claim.parent_path()))
          if (is_in_series(path, claim))
            frames[IO::number_in_series(path).value_or(0)] = path;
        for (const auto &[number, path] : frames)
          paths.push_back(path);
      }
    else if (is_folder(directory / claim))
      list_tree(directory, claim, paths);
    else if (is_there(directory / claim))
      paths.push_back(claim);
    return paths;
  }


  bool
  FileLedger::is_claimed(const Path &path) const
  {
    return std::any_of(run.claims.begin(), run.claims.end(), [&](const Path &claim) {
      return path == claim || (is_series(claim) && is_in_series(path, claim));
    });
  }


  void
  FileLedger::adopt(const Path &path)
  {
    std::error_code      error;
    const std::uintmax_t size = fs::file_size(directory / path, error);
    if (const auto known = files.find(path);
        error || (known != files.end() && known->second == size))
      return;
    files[path] = size;
    pending += ".own " + std::to_string(size) + " " + path.string() + '\n';
  }


  void
  FileLedger::adopt_from_killed(const Run &killed)
  {
    for (const Path &claim : killed.claims)
      {
        // Anybody may have added files since the kill, but the run's own frames follow
        // each other without a gap.
        std::optional<std::size_t> last;
        for (const Path &path : covered_by(claim))
          if ((files.count(path) == 0 || !is_series(claim)) &&
              killed.foreign.count(path) == 0)
            {
              const std::size_t number = IO::number_in_series(path).value_or(0);
              if (is_series(claim) && last && number != *last + 1)
                break;
              last = number;
              adopt(path);
            }
      }
  }


  void
  FileLedger::adopt_by_names(const std::set<std::string> &names)
  {
    for (const std::string &name : names)
      for (const Path &path : covered_by(name))
        if (files.count(path) == 0 &&
            (path == name || is_claimed(path) || run.claims.count(name) > 0 ||
             (IO::number_in_series(path) &&
              (path.parent_path() == name || is_among(name, "modes time-mean")) &&
              is_among(frame_suffix(path),
                       ".txt .vtu .h5 .vtk .gnuplot .inp .dat .gmv .dx .d2")) ||
             is_among(path.string(),
                      "checkpoints/latest checkpoints/previous checkpoints/history-1 "
                      "checkpoints/history-2 checkpoints/history-3 modes/statistics "
                      "modes/probes time-mean/statistics time-mean/probes")))
          adopt(path);
  }


  std::vector<fs::path>
  FileLedger::in_the_way(const std::size_t first_number) const
  {
    std::set<Path> found;
    const auto     is_own = [&](const Path &path) {
      return files.count(path) > 0;
    };
    for (const Path &claim : run.claims)
      {
        for (Path folder = claim.parent_path(); folder.has_relative_path();
             folder      = folder.parent_path())
          if (is_there(directory / folder) && !is_folder(directory / folder) &&
              !is_own(folder))
            found.insert(folder);

        // The names that a plugin gives the files in its folder are not known, unless the
        // files are frames.
        const std::vector<Path> covered = covered_by(claim);
        const bool is_mixed = std::any_of(covered.begin(), covered.end(), is_own);
        for (const Path &path : covered)
          if (const std::optional<std::size_t> number = IO::number_in_series(path);
              !is_own(path) && (number ? *number >= first_number : !is_mixed))
            found.insert(path);
        if (!is_series(claim) && covered.empty() && claim.has_extension() &&
            is_folder(directory / claim))
          found.insert(claim);
      }
    return {found.begin(), found.end()};
  }


  std::vector<fs::path>
  FileLedger::leftovers() const
  {
    std::set<Path> folders;
    for (const Path &claim : run.claims)
      folders.insert(claim.parent_path());

    std::vector<Path> found;
    for (const Path &folder : folders)
      for (const Path &path : list_folder(directory, folder))
        if (const std::string name = path.stem();
            name.size() > 1 && name[0] == '.' &&
            is_among(path.extension().string(), ".part .copy .kept"))
          {
            // The temporary name of an HDF5 file has a random number too.
            const Path target = folder / name.substr(1);
            if (is_claimed(target) || (target.stem().extension() == ".h5" &&
                                       is_claimed(folder / target.stem())))
              found.push_back(path);
          }
    return found;
  }


  void
  FileLedger::begin()
  {
    std::vector<Path> missing;
    for (const auto &[path, size] : files)
      if (!is_there(directory / path))
        missing.push_back(path);
    forget(missing);
    if (std::error_code error; files.empty())
      fs::resize_file(directory / file_name, 0, error);

    std::string lines = ".begin\n";
    for (const Path &claim : run.claims)
      for (const Path &path : covered_by(claim))
        if (files.count(path) == 0 && run.foreign.insert(path).second)
          lines += ".foreign " + path.string() + '\n';
    for (const Path &claim : run.claims)
      lines += ".claim " + claim.string() + '\n';
    pending = lines;
    save();
  }


  void
  FileLedger::update()
  {
    for (const Path &claim : run.claims)
      for (const Path &path : covered_by(claim))
        if (run.foreign.count(path) == 0)
          adopt(path);
    save();
  }


  void
  FileLedger::forget(const std::vector<Path> &paths)
  {
    for (const Path &path : paths)
      if (files.erase(path) > 0)
        pending += ".gone " + path.string() + '\n';
    save();
  }


  void
  FileLedger::end()
  {
    update();
    std::vector<Path> missing;
    for (const auto &[path, size] : files)
      if (is_claimed(path) && !IO::number_in_series(path) && !is_there(directory / path))
        missing.push_back(path);
    forget(missing);
    pending = ".end\n";
    save();
  }


  void
  FileLedger::save()
  {
    // The first line end closes a line that a full disk has cut off.
    if (!pending.empty())
      IO::append_to_file(directory / file_name, '\n' + std::exchange(pending, {}));
  }
} // namespace SphereFlow
