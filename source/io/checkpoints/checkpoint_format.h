#ifndef sphereflow_io_checkpoints_checkpoint_format_h
#define sphereflow_io_checkpoints_checkpoint_format_h

#include <sphereflow/record.h>

#include <filesystem>
#include <optional>

// The bytes of a checkpoint, as doc/files.md describes them.
namespace SphereFlow::IO
{
  /** The start of a file beside a checkpoint, which has the beginnings of its entries. */
  struct HistoryPart
  {
    std::filesystem::path
    file_in(const std::filesystem::path &directory) const
    {
      return directory / ("history-" + std::to_string(number));
    }

    /** Take in bytes that follow. */
    void
    extend(std::string_view bytes);

    std::uint64_t number   = 0;
    std::uint64_t length   = 0;
    std::uint64_t checksum = 0;
  };

  /** Thrown for a file that is not whole. */
  struct Damaged
  {
    std::filesystem::path file;
  };

  /** As it stands in a checkpoint or in a history. */
  void
  append_entry(std::string &bytes, std::string_view name, std::string_view value);

  /** A whole file, from the bytes of its entries. The history may have length 0. */
  std::string
  encode_checkpoint(const HistoryPart &history, const std::string &entries);

  /** Throws Damaged, or ExcBadInput for a later version. */
  Record
  decode_checkpoint(const std::filesystem::path &path);

  /** Nothing if the file is damaged, and length 0 if it needs no history. */
  std::optional<HistoryPart>
  history_of(const std::filesystem::path &path);
} // namespace SphereFlow::IO

#endif
