#include <sphereflow/io/surface_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    class Vtu : public Interface
    {
    public:
      Layout
      layout() const override
      {
        return {".vtu", ".pvd"};
      }

      void
      write(const Frame &frame) override
      {
        const std::string link =
          frame.file.lexically_relative(frame.series_file.parent_path());
        IO::write_surface(frame.file, "vtu", frame.surface, frame.snapshot.time);
        entries += IO::pvd_entry(frame.snapshot.time, link);
        IO::write_pvd(frame.series_file, entries);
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
          IO::write_pvd(series_file, entries);
      }

    private:
      static constexpr const char *key = "output/pvd entries";
      std::string                  entries;
    };

    const Registration<Vtu>
      vtu("vtu",
          "Compressed VTK files, with a `.pvd` file that lists them for ParaView.");
  } // namespace
} // namespace SphereFlow::Output
