#include "io/files/input_memory.h"

#include <sphereflow/exceptions.h>

#include <algorithm>
#include <utility>

namespace SphereFlow::IO
{
  thread_local InputMemory *InputMemory::active = nullptr;


  InputMemory::Scope::Scope(InputMemory &memory)
    : outer(std::exchange(active, &memory))
  {}


  InputMemory::Scope::~Scope()
  {
    active = outer;
  }


  bool
  InputMemory::has(const Path &file)
  {
    const auto is_of_file = [&](const auto &part) {
      const std::vector<Path> &files = part.first.first;
      return std::count(files.begin(), files.end(), file) > 0;
    };
    return active != nullptr &&
           std::any_of(active->parts.begin(), active->parts.end(), is_of_file);
  }


  void
  InputMemory::require_unchanged(const Path &file)
  {
    const std::pair stamp(std::filesystem::file_size(file),
                          std::filesystem::last_write_time(file));
    if (active != nullptr && active->stamps.emplace(file, stamp).first->second != stamp)
      throw ExcBadInput(
        file.string() +
        " has changed since it was first read, and a plugin needs it again. Leave it "
        "alone while the run or the reference is in use.");
  }
} // namespace SphereFlow::IO
