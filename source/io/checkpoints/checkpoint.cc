#include "io/checkpoints/checkpoint.h"

#include <sphereflow/exceptions.h>

#include "io/files/output_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * The checkpoints `latest` and `previous` may each need a history of their own, and a
     * third is needed to start anew.
     */
    constexpr std::uint64_t n_histories = 3;


    bool
    is_whole(const std::filesystem::path &path)
    {
      try
        {
          decode_checkpoint(path);
          return true;
        }
      catch (const Damaged &)
        {
          return false;
        }
    }
  } // namespace


  CheckpointWriter::CheckpointWriter(std::filesystem::path directory)
    : directory(std::move(directory))
  {}


  std::vector<std::filesystem::path>
  CheckpointWriter::file_names()
  {
    std::vector<std::filesystem::path> names = {"latest", "previous"};
    for (std::uint64_t number = 1; number <= n_histories; ++number)
      names.push_back(HistoryPart{number}.file_in(""));
    return names;
  }


  void
  CheckpointWriter::write(const Record &record)
  {
    std::string entries;
    for (const auto &[name, value] : record.entries)
      append_entry(entries, name, value);
    put_in_place({}, entries);
  }


  void
  CheckpointWriter::write_periodic(const Record &record)
  {
    find_growing_entries(record);
    std::size_t n_new    = 0;
    std::size_t n_others = 0;
    for (const auto &[name, value] : record.entries)
      if (growing.count(name) > 0)
        n_new += value.size() - growing.at(name).size;
      else
        n_others += name.size() + value.size();
    if (4 * n_new > n_others)
      extend_history(record);

    std::string entries;
    for (const auto &[name, value] : record.entries)
      append_entry(entries,
                   name,
                   std::string_view(value).substr(
                     growing.count(name) > 0 ? growing.at(name).size : 0));
    put_in_place(history, entries);
  }


  void
  CheckpointWriter::find_growing_entries(const Record &record)
  {
    std::error_code error;
    if ((history.length > 0 && std::filesystem::file_size(history.file_in(directory),
                                                          error) != history.length) ||
        !std::all_of(growing.begin(), growing.end(), [&](const auto &entry) {
          return record.has(entry.first) &&
                 entry.second.starts(record.get_text(entry.first));
        }))
      {
        growing.clear();
        history = {};
      }
    for (const auto &[name, value] : record.entries)
      if (growing.count(name) == 0)
        {
          if (last.count(name) > 0 && last.at(name).size < value.size() &&
              last.at(name).starts(value))
            growing.emplace(name, Prefix());
          last[name] = Prefix(value);
        }
  }


  void
  CheckpointWriter::extend_history(const Record &record)
  {
    std::string bytes;
    for (auto &[name, stored] : growing)
      {
        const std::string_view value = record.get_text(name);
        append_entry(bytes, name, value.substr(stored.size));
        stored = Prefix(value);
      }

    if (history.length > 0)
      append_to_file(history.file_in(directory), bytes);
    else
      {
        // Take a number that neither checkpoint needs. `needed` has a value here, since
        // entries are found to grow only after a checkpoint has been written.
        for (history.number = 1;
             std::count(needed->begin(), needed->end(), history.number) > 0;)
          ++history.number;
        write_file(history.file_in(directory), bytes);
        synchronize(directory);
      }
    synchronize(history.file_in(directory));
    history.extend(bytes);
  }


  void
  CheckpointWriter::put_in_place(const HistoryPart &part, const std::string &entries)
  {
    const std::filesystem::path latest   = directory / "latest";
    const std::filesystem::path previous = directory / "previous";
    // A damaged `latest` must not push out a good `previous`. A history that this object
    // has written is taken for whole, since to read it each time would be slow.
    const std::optional<HistoryPart> pushed_back =
      needed || is_whole(latest) ? history_of(latest) : std::nullopt;

    replace_file(latest, [&](const std::filesystem::path &temporary) {
      std::error_code error;
      std::filesystem::remove(temporary, error);
      append_to_file(temporary, encode_checkpoint(part, entries));
      synchronize(temporary);
      if (pushed_back)
        std::filesystem::rename(latest, previous, error);
    });
    synchronize(directory);
    needed = {
      part.number,
      (pushed_back ? pushed_back : history_of(previous)).value_or(HistoryPart()).number};
    remove_unused_histories();
  }


  void
  CheckpointWriter::remove_unused_histories() const
  {
    for (std::uint64_t number = 1; number <= n_histories; ++number)
      if (std::error_code error; number != history.number &&
                                 std::count(needed->begin(), needed->end(), number) == 0)
        std::filesystem::remove(HistoryPart{number}.file_in(directory), error);
  }


  void
  CheckpointWriter::remove_all()
  {
    std::filesystem::remove(directory / "previous");
    std::filesystem::remove(directory / "latest");
    needed.emplace();
    history = {};
    growing.clear();
    remove_unused_histories();
  }


  std::optional<Record>
  read_checkpoint(const std::filesystem::path &directory, const Reporter &report)
  {
    std::string damaged;
    for (const std::filesystem::path &path :
         {directory / "latest", directory / "previous"})
      if (std::filesystem::exists(path))
        try
          {
            Record record = decode_checkpoint(path);
            if (!damaged.empty())
              report.warn("The checkpoint " + damaged +
                          " is damaged. Resuming from the one before it.");
            return record;
          }
        catch (const Damaged &error)
          {
            damaged +=
              (damaged.empty() ? "" : " and ") + path.string() +
              (error.file == path ? "" :
                                    " (or its file " + error.file.filename().string() +
                                      ", which may be missing)");
          }
    if (!damaged.empty())
      throw ExcBadInput(
        "No checkpoint is whole: " + damaged +
        " failed the checksum, being damaged. Restore one, or start a new run from the "
        "last coefficient file, in another 'Output directory'.");
    return {};
  }
} // namespace SphereFlow::IO
