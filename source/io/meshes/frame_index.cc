#include <sphereflow/io/surface_file.h>

#include "io/files/output_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    /** Return the texts that stand before and after the entries of an index. */
    std::array<std::string, 2>
    frame_of(const std::string &format)
    {
      AssertThrow(format == "pvd" || format == "xdmf", dealii::ExcNotImplemented());
      if (format == "pvd")
        return {R"(<?xml version="1.0"?>
<VTKFile type="Collection" version="0.1">
  <Collection>
)",
                "  </Collection>\n</VTKFile>\n"};
      return {R"(<?xml version="1.0"?>
<Xdmf Version="2.0">
  <Domain>
    <Grid Name="CellTime" GridType="Collection" CollectionType="Temporal">
)",
              "    </Grid>\n  </Domain>\n</Xdmf>\n"};
    }


    /**
     * An index of fewer bytes gets no hidden copy, since it is as quickly written whole.
     */
    constexpr std::size_t shortest_with_copy = 2048;
  } // namespace


  FrameIndex::~FrameIndex()
  {
    std::error_code error;
    std::filesystem::remove(copy, error);
  }


  void
  FrameIndex::add(const std::string &entry)
  {
    entries += entry;
  }


  void
  FrameIndex::write(const std::filesystem::path &path)
  {
    if (entries.empty())
      return;
    const auto [head, foot] = frame_of(format);
    const auto holds        = [&, n_others = head.size() + foot.size()](
                         const std::filesystem::path &file, const std::size_t length) {
      std::error_code error;
      return length > 0 && std::filesystem::file_size(file, error) == length + n_others;
    };
    copy                = hidden_beside(path, ".copy");
    const bool can_grow = holds(path, length_in_file) && holds(copy, length_in_copy);
    const std::size_t in_file = std::exchange(length_in_file, 0);

    if (can_grow)
      {
        overwrite_from(copy,
                       head.size() + length_in_copy,
                       entries.substr(length_in_copy) + foot);
        replace_and_keep(path, copy);
        length_in_copy = in_file;
      }
    else
      {
        const std::string text = head + entries + foot;
        write_file(path, text);
        length_in_copy = entries.size() < shortest_with_copy ? 0 : entries.size();
        if (length_in_copy > 0)
          write_file(copy, text);
      }
    length_in_file = entries.size();
  }


  void
  FrameIndex::save(Record &record) const
  {
    record.set_text("output/" + format + " entries", entries);
  }


  void
  FrameIndex::load(const Record &record)
  {
    entries        = record.get_text("output/" + format + " entries");
    length_in_file = 0;
  }
} // namespace SphereFlow::IO
