#include <sphereflow/io/surface_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    /**
     * A format of this kind writes a file for each frame, and an index that lists them.
     */
    class Indexed : public Interface
    {
    public:
      bool
      allows_any_surface() const override
      {
        return true;
      }


      explicit Indexed(const char *index_format)
        : index(index_format)
      {}

      void
      write(const Frame &frame) override
      {
        index.add(write_frame(
          frame, frame.file.lexically_relative(frame.series_file.parent_path())));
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
      /**
       * Write the file of the frame, and return its entry, which refers to it by @p link.
       */
      virtual std::string
      write_frame(const Frame &frame, const std::string &link) = 0;

      IO::FrameIndex index;
    };


    class Vtu : public Indexed
    {
    public:
      Vtu()
        : Indexed("pvd")
      {}

      Layout
      layout() const override
      {
        return {".vtu", ".pvd"};
      }

    private:
      std::string
      write_frame(const Frame &frame, const std::string &link) override
      {
        series.write(frame.file, frame.surface, frame.snapshot.time);
        return IO::pvd_entry(frame.snapshot.time, link);
      }

      IO::VtuSeries series;
    };


    class Hdf5 : public Indexed
    {
    public:
      Hdf5()
        : Indexed("xdmf")
      {
        IO::require_hdf5();
      }

      Layout
      layout() const override
      {
        return {".h5", ".xdmf", Points::mesh, "solution", true};
      }

    private:
      std::string
      write_frame(const Frame &frame, const std::string &link) override
      {
        return IO::write_hdf5(frame.file, link, frame.surface, frame.snapshot.time);
      }
    };

    const Registration<Hdf5>
      hdf5("hdf5", "HDF5 files, with an `.xdmf` file that describes them.");
    const Registration<Vtu>
      vtu("vtu", "Binary VTK files, with a `.pvd` file that lists them for ParaView.");
  } // namespace
} // namespace SphereFlow::Output
