#ifndef sphereflow_io_checkpoint_h
#define sphereflow_io_checkpoint_h

#include <sphereflow/record.h>

#include <filesystem>
#include <functional>
#include <optional>

// The format is described in doc/files.md.
namespace SphereFlow::IO
{
  /**
   * Write `latest` in a directory, and keep the one before as `previous`. Whenever this
   * is interrupted or fails, one of the two is a whole checkpoint, if one was before.
   */
  void
  write_checkpoint(const std::filesystem::path &directory, const Record &record);

  /**
   * The newest checkpoint in a directory that is whole, or nothing if there is no
   * checkpoint. Throws ExcBadInput if there are only damaged ones, or if one is from a
   * later version.
   */
  std::optional<Record>
  read_checkpoint(const std::filesystem::path                    &directory,
                  const std::function<void(const std::string &)> &warn);
} // namespace SphereFlow::IO

#endif
