#include <sphereflow/io/surface_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    class Hdf5 : public Interface
    {
    public:
      Hdf5()
      {
        IO::require_hdf5();
      }

      Layout
      layout() const override
      {
        return {".h5", ".xdmf", Points::mesh, "solution", true};
      }

      void
      write(const Frame &frame) override
      {
        const std::string link =
          frame.file.lexically_relative(frame.series_file.parent_path());
        entries += IO::write_hdf5(frame.file, link, frame.surface, frame.snapshot.time);
        IO::write_xdmf(frame.series_file, entries);
      }

      void
      save(Record &record) const override
      {
        record.set_text(key, entries);
      }

      void
      load(const Record &record) override
      {
        entries = record.has(key) ? record.get_text(key) : "";
      }

      void
      rewind(const std::filesystem::path &series_file) override
      {
        if (!entries.empty())
          IO::write_xdmf(series_file, entries);
      }

    private:
      static constexpr const char *key = "output/xdmf entries";
      std::string                  entries;
    };

    const Registration<Hdf5>
      hdf5("hdf5", "HDF5 files, with an `.xdmf` file that describes them.");
  } // namespace
} // namespace SphereFlow::Output
