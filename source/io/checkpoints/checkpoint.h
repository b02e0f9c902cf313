#ifndef sphereflow_io_checkpoints_checkpoint_h
#define sphereflow_io_checkpoints_checkpoint_h


#include <sphereflow/reporter.h>

#include "io/checkpoints/checkpoint_format.h"

#include <array>
#include <filesystem>
#include <optional>

// The format of checkpoints is described in doc/files.md.
namespace SphereFlow::IO
{
  /**
   * A CheckpointWriter writes the checkpoint `latest` in a directory, and keeps the one
   * before it as `previous`. Whenever writing is interrupted or fails, one of the two
   * files is a whole checkpoint, provided that one was before.
   */
  class CheckpointWriter
  {
  public:
    explicit CheckpointWriter(std::filesystem::path directory);

    /** Return the names of all files that a writer may leave in its directory. */
    static std::vector<std::filesystem::path>
    file_names();

    /** Write @p record as a checkpoint that needs no other file. */
    void
    write(const Record &record);

    /**
     * Write @p record as one of a series of checkpoints. Entries that only grow from one
     * checkpoint to the next, such as tables, move into a history file once they are
     * long, so that they are written only once.
     */
    void
    write_periodic(const Record &record);

    void
    remove_all();

  private:
    /**
     * A Prefix remembers some bytes by their size and hash, to tell whether a later value
     * of an entry starts with them.
     */
    struct Prefix
    {
      explicit Prefix(const std::string_view bytes = {})
        : size(bytes.size())
        , hash(std::hash<std::string_view>()(bytes))
      {}

      bool
      starts(const std::string_view bytes) const
      {
        return size <= bytes.size() && Prefix(bytes.substr(0, size)).hash == hash;
      }

      std::size_t size;
      std::size_t hash;
    };

    void
    find_growing_entries(const Record &record);

    void
    extend_history(const Record &record);

    void
    put_in_place(const HistoryPart &part, const std::string &entries);

    void
    remove_unused_histories() const;

    const std::filesystem::path directory;
    HistoryPart                 history;
    /**
     * The checkpoints `latest` and `previous` need the histories with these numbers. The
     * numbers are unknown until this object has written or removed a checkpoint.
     */
    std::optional<std::array<std::uint64_t, 2>> needed;
    /** Each entry that is not known to grow had this value in the last periodic write. */
    std::map<std::string, Prefix> last;
    /** These entries have been seen to grow, and the history has this prefix of each. */
    std::map<std::string, Prefix> growing;
  };


  /**
   * Return the newest whole checkpoint in @p directory, or nothing if there is no
   * checkpoint. Warn through @p report if a damaged one is passed over. Throw ExcBadInput
   * if all checkpoints are damaged, or if one has a later format version.
   */
  std::optional<Record>
  read_checkpoint(const std::filesystem::path &directory, const Reporter &report);
} // namespace SphereFlow::IO

#endif
