#ifndef sphereflow_base_record_parts_h
#define sphereflow_base_record_parts_h

#include <sphereflow/record.h>

// These functions keep one Record inside another, by giving its names a prefix.
namespace SphereFlow
{
  inline void
  add_part(Record &whole, const std::string &prefix, const Record &part)
  {
    for (const auto &[name, bytes] : part.entries)
      whole.set_text(prefix + name, bytes);
  }


  inline Record
  part_of(const Record &whole, const std::string &prefix)
  {
    Record part;
    for (const auto &[name, bytes] : whole.entries)
      if (name.rfind(prefix, 0) == 0)
        part.set_text(name.substr(prefix.size()), bytes);
    return part;
  }
} // namespace SphereFlow

#endif
