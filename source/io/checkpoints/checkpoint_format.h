#ifndef sphereflow_io_checkpoints_checkpoint_format_h
#define sphereflow_io_checkpoints_checkpoint_format_h

#include <sphereflow/record.h>

#include <filesystem>
#include <optional>

// These functions make and read the bytes of a checkpoint, as doc/files.md describes
// them.
namespace SphereFlow::IO
{
  /**
   * A history is a file beside a checkpoint that holds the beginnings of its growing
   * entries. A HistoryPart describes as much of the start of that file as one checkpoint
   * needs.
   */
  struct HistoryPart
  {
    std::filesystem::path
    file_in(const std::filesystem::path &directory) const
    {
      return directory / ("history-" + std::to_string(number));
    }

    /** Update the length and the checksum for @p bytes that were added to the file. */
    void
    extend(std::string_view bytes);

    std::uint64_t number   = 0;
    std::uint64_t length   = 0;
    std::uint64_t checksum = 0;
  };

  /** This exception names a checkpoint or a history that is not whole. */
  struct Damaged
  {
    std::filesystem::path file;
  };

  /** Append an entry to @p bytes, in the form that checkpoints and histories share. */
  void
  append_entry(std::string &bytes, std::string_view name, std::string_view value);

  /**
   * Return the bytes of a checkpoint whose @p entries come from append_entry(). The
   * @p history has length 0 if the checkpoint needs none.
   */
  std::string
  encode_checkpoint(const HistoryPart &history, const std::string &entries);

  /**
   * Return the entries of the checkpoint at @p path, joined with those of its history.
   * Throw Damaged if either file is not whole, and ExcBadInput for a later format
   * version.
   */
  Record
  decode_checkpoint(const std::filesystem::path &path);

  /**
   * Return the part of a history that the checkpoint at @p path needs, with length 0 if
   * it needs none. Return nothing if the checkpoint is missing or damaged. The history
   * itself is not read.
   */
  std::optional<HistoryPart>
  history_of(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
