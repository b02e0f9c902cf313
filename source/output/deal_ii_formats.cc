#include <sphereflow/io/surface_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    /** Besides VTU and HDF5, these formats of deal.II can hold a surface in space. */
    constexpr std::array<const char *, 7> names = {
      {"vtk", "gnuplot", "ucd", "tecplot", "gmv", "dx", "deal.II intermediate"}};


    template <std::size_t index>
    class DealIIFormat : public Interface
    {
    public:
      bool
      allows_any_surface() const override
      {
        return true;
      }

      Layout
      layout() const override
      {
        return {IO::suffix_of(names[index])};
      }

      void
      write(const Frame &frame) override
      {
        IO::write_surface(frame.file, names[index], frame.surface, frame.snapshot.time);
      }
    };

    const Registration<DealIIFormat<0>> vtk(names[0], "VTK's older text format.");
    const Registration<DealIIFormat<1>> gnuplot(names[1], "Text for Gnuplot.");
    const Registration<DealIIFormat<2>> ucd(names[2], "The cell data of AVS.");
    const Registration<DealIIFormat<3>> tecplot(names[3], "Text for Tecplot.");
    const Registration<DealIIFormat<4>> gmv(names[4], "Text for GMV.");
    const Registration<DealIIFormat<5>> dx(names[5], "Text for OpenDX.");
    const Registration<DealIIFormat<6>>
      intermediate(names[6], "The patches, as `dealii::DataOutReader` reads them.");
  } // namespace
} // namespace SphereFlow::Output
