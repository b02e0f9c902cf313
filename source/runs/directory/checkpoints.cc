#include "runs/directory/checkpoints.h"

#include "base/format.h"
#include "runs/idle_entries.h"

namespace SphereFlow
{
  std::filesystem::path
  Checkpoints::claim(FileRegister &files)
  {
    for (const std::filesystem::path &file : IO::CheckpointWriter::file_names())
      files.output_path("checkpoints" / file);
    return files.output_directory / "checkpoints";
  }


  std::optional<Record>
  Checkpoints::find(const bool                                 is_required,
                    const double                               end_time,
                    const std::function<void(const Record &)> &check_output,
                    Log                                       &log)
  {
    std::optional<Record> checkpoint = IO::read_checkpoint(directory, log.reporter());
    if (!checkpoint && is_required)
      throw ExcBadParameter("Resume computation",
                            "there is no checkpoint in " + directory.string() +
                              ". Choose 'auto' to start afresh in that case.");
    if (!checkpoint)
      return {};
    const std::map<std::string, std::string> changes = identity.compare(*checkpoint);
    identity.inherit(*checkpoint);
    const double saved_time = checkpoint->get_number("integrator/time");
    if (saved_time > end_time)
      throw ExcBadParameter("End time",
                            "the checkpoint is later, at t = " +
                              format_exact(saved_time) + ". Raise the end time.");
    for_entry("Resume computation", [&] { check_output(*checkpoint); });
    log.line("Resuming from the checkpoint at t = " + format_exact(saved_time));
    for (const auto &[path, change] : changes)
      log.line("  " + change);
    warn_of_late_changes(changes, saved_time == end_time, log);
    return checkpoint;
  }


  void
  Checkpoints::write(Record record, const bool is_periodic)
  {
    identity.save(record);
    is_periodic ? writer.write_periodic(record) : writer.write(record);
  }
} // namespace SphereFlow
