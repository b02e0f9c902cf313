#include <sphereflow/io/surface_file.h>
#include <sphereflow/io/write_file.h>

namespace SphereFlow::IO
{
  void
  FrameIndex::add(const std::string &entry)
  {
    entries += entry;
  }


  void
  FrameIndex::write(const std::filesystem::path &path) const
  {
    Assert(format == "pvd" || format == "xdmf", dealii::ExcNotImplemented());
    if (entries.empty())
      return;
    if (format == "pvd")
      write_file(path, R"(<?xml version="1.0"?>
<VTKFile type="Collection" version="0.1">
  <Collection>
)" + entries + "  </Collection>\n</VTKFile>\n");
    else
      write_file(path, R"(<?xml version="1.0"?>
<Xdmf Version="2.0">
  <Domain>
    <Grid Name="CellTime" GridType="Collection" CollectionType="Temporal">
)" + entries + "    </Grid>\n  </Domain>\n</Xdmf>\n");
  }


  void
  FrameIndex::save(Record &record) const
  {
    record.set_text("output/" + format + " entries", entries);
  }


  void
  FrameIndex::load(const Record &record)
  {
    entries = record.get_text("output/" + format + " entries");
  }
} // namespace SphereFlow::IO
