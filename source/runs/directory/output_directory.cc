#include "runs/directory/output_directory.h"

#include <deal.II/base/utilities.h>

#include "base/text.h"
#include "io/files/file_name.h"
#include "io/files/output_file.h"
#include "io/files/text_file.h"
#include "io/tables/stored_run.h"
#include "runs/directory/input_files.h"
#include "runs/directory/output_checks.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>

namespace SphereFlow
{
  namespace fs = std::filesystem;

  namespace
  {
    /**
     * The lock has a file of its own, since on SMB it shuts out even this process's other
     * descriptors.
     */
    constexpr const char *lock_name = ".sphereflow.lock";


    FileLedger::Claims
    claims_of(const Task &task)
    {
      FileLedger::Claims claims = task.context.output_paths;
      claims.insert({"original.prm", "parameters.prm", "log.txt"});
      return claims;
    }


    /**
     * Return the pictures that sphereflow-plot has signed with their file names. No
     * ledger lists them, so they would otherwise outlive their run.
     */
    std::vector<fs::path>
    signed_pictures(const fs::path &directory)
    {
      constexpr std::size_t max_size = std::size_t{256} << 20;
      std::vector<fs::path> pictures;
      std::error_code       error;
      for (const fs::directory_entry &entry :
           fs::directory_iterator(directory / "plots", error))
        if (const std::uintmax_t size = entry.file_size(error);
            is_among(entry.path().extension().string(), ".png .pdf .svg .gif") &&
            size > 0 && size < max_size && access(entry.path().c_str(), R_OK) == 0 &&
            IO::read_bytes(entry.path(), max_size)
                .find("sphereflow-plot: " + entry.path().filename().string()) !=
              std::string::npos)
          pictures.push_back("plots" / entry.path().filename());
      return pictures;
    }


    /** Move a file, by copying if need be: a folder may link to another file system. */
    void
    move_file(const fs::path &from, const fs::path &to)
    {
      std::error_code error;
      fs::create_directories(to.parent_path(), error);
      if (!error)
        fs::rename(from, to, error);
      if (error == std::errc::cross_device_link && fs::copy_file(from, to, error))
        fs::remove(from, error);
      if (error)
        IO::fail_to_write(to, error.message());
    }


    /**
     * Give a @p file that has further hard links, as in a backup, a copy of its own to be
     * changed in place. Return whether the file had such links.
     */
    bool
    break_hard_links(const fs::path &file)
    {
      if (std::error_code error; !fs::is_regular_file(fs::symlink_status(file, error)) ||
                                 fs::hard_link_count(file) == 1)
        return false;
      IO::replace_file(file, [&](const fs::path &copy) {
        fs::copy_file(file, copy, fs::copy_options::overwrite_existing);
      });
      return true;
    }


    fs::path
    next_earlier_run(const fs::path &directory)
    {
      fs::path folder;
      for (std::size_t number = 1;
           folder.empty() || fs::exists(fs::symlink_status(folder));
           ++number)
        folder = directory / "earlier-runs" / dealii::Utilities::int_to_string(number, 5);
      return folder;
    }


    /**
     * Return the text of `parameters.prm`. It has 'Resume computation = auto' in the
     * place of 'true', since a run that is told to resume could not be repeated where
     * there is no checkpoint.
     */
    std::string
    record_of_parameters(const Task &task)
    {
      const bool resumes = task.parameters.prm.get("Resume computation") == "true";
      return (resumes ?
                values_as_text(
                  Parameters(task.parameters, {{"Resume computation", "auto"}}).prm) :
                values_as_text(task.parameters.prm)) +
             checksum_comments(list_input_files(task.parameters.prm, task.context));
    }


    /**
     * Lock the open @p file, and return 0 or the error of a file system that cannot.
     * If another run has the lock, close the file and throw ExcBadParameter.
     */
    int
    take_lock(const int file, const int kind, const fs::path &directory)
    {
      const int error = flock(file, kind | LOCK_NB) == 0 ? 0 : errno;
      if (error != EWOULDBLOCK)
        return error;
      close(file);
      throw ExcBadParameter("Output directory",
                            "another run is writing to " + directory.string() +
                              ". Wait for it, or name another directory.");
    }


    /**
     * Throw ExcBadParameter if a run holds a lock on the file @p name of @p directory.
     */
    void
    require_unlocked(const fs::path &directory, const char *name)
    {
      const int file = open((directory / name).c_str(), O_RDONLY | O_CLOEXEC);
      take_lock(file, LOCK_SH, directory);
      close(file);
    }
  } // namespace


  void
  OutputDirectory::check(const fs::path &path)
  {
    if (path.empty())
      throw ExcBadParameter(
        "Output directory",
        "it is empty. Name a directory; '.' is the working directory.");
    for_entry("Output directory", [&] { IO::require_intended(path); });
    std::error_code error;
    fs::path        existing = fs::absolute(path);
    while (!fs::exists(existing, error) && existing.has_relative_path())
      existing = existing.parent_path();
    if (!fs::is_directory(existing, error))
      throw ExcBadParameter("Output directory",
                            existing.string() + " is a file. Name a directory.");
    if (access(existing.c_str(), W_OK | X_OK) != 0)
      throw ExcBadParameter("Output directory",
                            "cannot write in " + existing.string() + ": " +
                              std::strerror(errno) + ". Name another directory.");
  }


  void
  OutputDirectory::check(const Task &task)
  {
    const fs::path &directory = task.context.output_directory;
    try
      {
        require_fit(task, FileLedger(directory, claims_of(task)));
      }
    catch (const ExcBadParameter &)
      {
        // The newest files of a run that is still at work look like foreign ones.
        for (const char *name : {lock_name, FileLedger::file_name})
          require_unlocked(directory, name);
        throw;
      }
  }


  OutputDirectory::Lock::Lock(const fs::path &directory, Log &log)
  {
    std::error_code error;
    fs::create_directories(directory, error);
    // A run of release 1.1 may be at work here, and that locks the journal instead.
    require_unlocked(directory, FileLedger::file_name);
    file = open((directory / lock_name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
      IO::fail_to_write(directory, error ? error.message() : std::strerror(errno));
    if (const int lock_error = take_lock(file, LOCK_EX, directory))
      log.warn("the file system of " + directory.string() + " has no locks (" +
               std::strerror(lock_error) +
               "). See to it that no other run writes there.");
    break_hard_links(directory / FileLedger::file_name);
    if (break_hard_links(directory / lock_name))
      {
        Lock of_copy(directory, log);
        std::swap(file, of_copy.file);
      }
  }


  OutputDirectory::Lock::~Lock()
  {
    close(file);
  }


  OutputDirectory::OutputDirectory(const Task &task, Log &log)
    : path(task.context.output_directory)
    , lock(path, log)
    , ledger(path, claims_of(task))
  {
    require_fit(task, ledger);
    // The parameter file may be one of the two records that are about to be replaced.
    const std::string original =
      IO::read_bytes(task.parameters.input.file, max_parameter_file_size);
    const std::string values = record_of_parameters(task);

    if (!ledger.get_files().empty())
      for (const fs::path &file : ledger.leftovers())
        fs::remove(path / file);
    if (const std::optional<std::size_t> n_frames = task.n_resumed_frames())
      {
        warn_of_missing_frames(*n_frames, log);
        protect_before_resuming(*n_frames, log);
      }
    else
      move_aside(log);
    ledger.begin();
    log.attach(path / "log.txt");
    IO::write_file(path / "original.prm", original);
    IO::write_file(path / "parameters.prm", values);
  }


  OutputDirectory::~OutputDirectory()
  {
    try
      {
        ledger.end();
      }
    catch (const std::exception &) // The next run closes the account, as after a kill.
      {}
  }


  void
  OutputDirectory::warn_of_missing_frames(const std::size_t n_frames, Log &log) const
  {
    std::vector<fs::path> missing;
    for (const auto &[file, size] : ledger.get_files())
      if (IO::number_in_series(file).value_or(n_frames) < n_frames &&
          !fs::exists(path / file))
        missing.push_back(path / file);
    if (!missing.empty())
      log.warn(missing[0].string() +
               (missing.size() > 1 ? " and " + std::to_string(missing.size() - 1) +
                                       " more of the run's frames are" :
                                     " is") +
               " missing. The run goes on after them, and writes none of them again.");
  }


  void
  OutputDirectory::protect_before_resuming(const std::size_t n_frames, Log &log) const
  {
    const fs::path target = next_earlier_run(path);
    for (const auto &[file, size] : ledger.get_files())
      if (IO::number_in_series(file).value_or(n_frames) >= n_frames &&
          *file.begin() != "checkpoints")
        {
          break_hard_links(path / file);
          // The log needs no copy, since it is only added to. Its size may differ anyway,
          // since its last line may have come after the ledger's.
          if (std::error_code error;
              fs::file_size(path / file, error) == size || error || file == "log.txt")
            continue;
          IO::replace_file(target / file, [&, &file = file](const fs::path &copy) {
            fs::copy_file(path / file, copy);
          });
          log.warn((path / file).string() +
                   " has been changed since the run wrote it, and is about to be "
                   "replaced. A copy is in " +
                   target.string() + ".");
        }
  }


  void
  OutputDirectory::move_aside(Log &log)
  {
    std::vector<fs::path> present;
    for (const auto &[file, size] : ledger.get_files())
      if (fs::is_regular_file(path / file) || fs::is_symlink(path / file))
        present.push_back(file);
    if (present.empty())
      return;
    for (const fs::path &picture : signed_pictures(path))
      present.push_back(picture);
    // The checkpoints go first, so that none is left without its output if the move is
    // cut short.
    std::stable_partition(present.begin(), present.end(), [](const fs::path &file) {
      return *file.begin() == "checkpoints";
    });

    const fs::path target = next_earlier_run(path);
    ledger.save();
    for (const fs::path &file : present)
      move_file(path / file, target / file);
    remove_empty_folders(present);
    log.line("Moved the results of an earlier run to " + target.string());
  }


  void
  OutputDirectory::remove_empty_folders(const std::vector<fs::path> &former_files) const
  {
    std::set<fs::path> folders;
    for (const fs::path &file : former_files)
      for (fs::path folder = file.parent_path(); !folder.empty();
           folder          = folder.parent_path())
        folders.insert(folder);
    // Links and folders that have anything in them stay, since rmdir() fails on them.
    for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder)
      rmdir((path / *folder).c_str());
  }


  void
  OutputDirectory::remove_numbered_files(const std::size_t first_number)
  {
    ledger.update();
    std::vector<fs::path> stale;
    for (const auto &[file, size] : ledger.get_files())
      if (const std::optional<std::size_t> number = IO::number_in_series(file);
          number && *number >= first_number)
        stale.push_back(file);
    for (const fs::path &file : stale)
      fs::remove(path / file);
    ledger.forget(stale);
  }
} // namespace SphereFlow
