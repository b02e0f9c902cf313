#include "runs/output_directory.h"

#include <deal.II/base/utilities.h>

#include "io/file_name.h"
#include "io/output_file.h"
#include "io/text_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace SphereFlow
{
  namespace fs = std::filesystem;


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


  OutputDirectory::OutputDirectory(Context          &context,
                                   const Parameters &parameters,
                                   const bool        resumes,
                                   Log              &log)
    : path(context.output_directory)
  {
    // The input may be one of the files that are about to be moved.
    const std::string original =
      IO::read_bytes(parameters.input.file, max_parameter_file_size);
    const fs::path original_file = context.output_path("original.prm");
    const fs::path values_file   = context.output_path("parameters.prm");
    const fs::path log_file      = context.output_path("log.txt");
    context.output_path("plots"); // sphereflow-plot's, which would outlive their run

    std::error_code error;
    fs::create_directories(path, error);
    const fs::path list = path / ".sphereflow";
    lock                = open(list.c_str(), O_RDWR | O_CREAT, 0666);
    if (lock < 0)
      IO::fail_to_write(path, error ? error.message() : std::strerror(errno));
    const int lock_error = flock(lock, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (lock_error == EWOULDBLOCK)
      throw ExcBadParameter("Output directory",
                            "another run is writing to " + path.string() +
                              ". Wait for it, or name another directory.");
    if (lock_error != 0)
      log.line("Warning: the file system of " + path.string() + " has no locks (" +
               std::strerror(lock_error) +
               "). See to it that no other run writes there.");

    std::ifstream listed(list);
    for (std::string name; std::getline(listed, name);)
      if (!name.empty() && name[0] != '.' && name.find('/') == std::string::npos)
        names.insert(name);
    for (const std::string &name : context.output_names)
      if (names.insert(name).second)
        IO::append_to_file(list, name + '\n');

    if (!resumes)
      move_aside(log);
    log.attach(log_file);
    IO::write_file(original_file, original);
    IO::write_file(values_file, values_as_text(parameters.prm));
  }


  OutputDirectory::~OutputDirectory()
  {
    close(lock);
  }


  void
  OutputDirectory::move_aside(Log &log) const
  {
    std::vector<std::string> present;
    std::copy_if(names.begin(),
                 names.end(),
                 std::back_inserter(present),
                 [&](const std::string &name) { return fs::exists(path / name); });
    if (present.empty())
      return;
    // The checkpoints go first: if this is cut short, none is left without its output.
    std::stable_partition(present.begin(), present.end(), [](const std::string &name) {
      return name == "checkpoints";
    });

    fs::path target;
    for (std::size_t number = 1; target.empty() || fs::exists(target); ++number)
      target = path / "earlier-runs" / dealii::Utilities::int_to_string(number, 5);
    std::error_code error;
    fs::create_directories(target, error);
    for (const std::string &name : present)
      if (!error)
        fs::rename(path / name, target / name, error);
    if (error)
      IO::fail_to_write(target, error.message());
    log.line("Moved the results of an earlier run to " + target.string());
  }


  void
  OutputDirectory::remove_numbered_files(const std::size_t first_number) const
  {
    std::vector<fs::path> stale;
    for (const fs::directory_entry &entry : fs::directory_iterator(path))
      for (const std::string &name : names)
        if (entry.path().extension() == ".part" &&
            entry.path().filename().string().rfind("." + name + ".", 0) == 0)
          stale.push_back(entry.path());
    for (const std::string &name : names)
      if (fs::is_directory(path / name))
        for (const fs::directory_entry &entry : fs::recursive_directory_iterator(
               path / name, fs::directory_options::skip_permission_denied))
          {
            const std::string file = entry.path().filename();
            const std::string start =
              entry.path().parent_path().filename().string() + "-";
            const bool is_unfinished =
              file[0] == '.' && entry.path().extension() == ".part";
            if (!entry.is_directory() &&
                (is_unfinished ||
                 (file.rfind(start, 0) == 0 &&
                  std::strtoull(&file[start.size()], nullptr, 10) >= first_number)))
              stale.push_back(entry.path());
          }
    for (const fs::path &file : stale)
      fs::remove(file);
  }
} // namespace SphereFlow
