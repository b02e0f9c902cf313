#ifndef sphereflow_io_checkpoints_checkpoint_h
#define sphereflow_io_checkpoints_checkpoint_h


#include <sphereflow/reporter.h>

#include "io/checkpoints/checkpoint_format.h"

#include <array>
#include <filesystem>
#include <optional>

// The format is described in doc/files.md.
namespace SphereFlow::IO
{
  /**
   * Writes `latest` in a directory, and keeps the one before as `previous`. Whenever that
   * is interrupted or fails, one of the two is a whole checkpoint, if one was before.
   */
  class CheckpointWriter
  {
  public:
    explicit CheckpointWriter(std::filesystem::path directory);

    /** All that it may write in its directory. */
    static std::vector<std::filesystem::path>
    file_names();

    /** A checkpoint that needs no other file. */
    void
    write(const Record &record);

    /**
     * One of many. Entries that only grow from one to the next, such as tables, move into
     * a history beside them once they are long, and so are written only once.
     */
    void
    write_periodic(const Record &record);

    void
    remove_all();

  private:
    /** The start of an entry. */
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
    /** The numbers of those that `latest` and `previous` need, once this has written one.
     */
    std::optional<std::array<std::uint64_t, 2>> needed;
    /** All entries of the last periodic checkpoint. */
    std::map<std::string, Prefix> last;
    /** Those that have grown, with as much of them as the history has. */
    std::map<std::string, Prefix> growing;
  };


  /**
   * The newest checkpoint in a directory that is whole, or nothing if there is no
   * checkpoint. Throws ExcBadInput if there are only damaged ones, or if one is from a
   * later version.
   */
  std::optional<Record>
  read_checkpoint(const std::filesystem::path &directory, const Reporter &report);
} // namespace SphereFlow::IO

#endif
