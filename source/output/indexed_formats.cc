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
        series.write(frame.file, frame.surface, frame.snapshot.time);
        index.add(IO::pvd_entry(frame.snapshot.time, link));
        index.write(frame.series_file);
      }

      void
      save(Record &record) const override
      {
        index.save(record);
      }

      void
      load(const Record &record) override
      {
        index.load(record);
      }

      void
      rewind(const std::filesystem::path &series_file) override
      {
        index.write(series_file);
      }

    private:
      IO::VtuSeries  series;
      IO::FrameIndex index{"pvd"};
    };

    const Registration<Vtu>
      vtu("vtu", "Binary VTK files, with a `.pvd` file that lists them for ParaView.");
  } // namespace
} // namespace SphereFlow::Output
