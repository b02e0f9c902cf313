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
        index.add(IO::write_hdf5(frame.file, link, frame.surface, frame.snapshot.time));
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
      IO::FrameIndex index{"xdmf"};
    };

    const Registration<Hdf5>
      hdf5("hdf5", "HDF5 files, with an `.xdmf` file that describes them.");
  } // namespace
} // namespace SphereFlow::Output
