// The output format `csv`, for
//   set Additional shared libraries = libcsv_format.so

#include <sphereflow/io/write_file.h>
#include <sphereflow/number_format.h>
#include <sphereflow/output/interface.h>

namespace
{
  using namespace SphereFlow;

  class Csv : public Output::Interface
  {
  public:
    Output::Layout
    layout() const override
    {
      return {".csv"};
    }

    // The frame has the fields, sampled already, and the name of its file.
    void
    write(const Output::Frame &frame) override
    {
      const Surface &surface = frame.surface;
      IO::write_file(frame.file, [&](std::ostream &out) {
        out << "x,y,z";
        for (const PointField &field : surface.fields)
          for (unsigned int c = 0; c < field.n_components; ++c)
            out << ',' << field.name
                << (field.n_components == 1 ? "" : std::string("_") + "xyz"[c]);

        for (std::size_t p = 0; p < surface.points.size(); ++p)
          {
            for (unsigned int d = 0; d < 3; ++d)
              out << (d == 0 ? '\n' : ',') << format_exact(surface.points[p][d]);
            for (const PointField &field : surface.fields)
              for (unsigned int c = 0; c < field.n_components; ++c)
                out << ',' << format_exact(field.values[p * field.n_components + c]);
          }
        out << '\n';
      });
    }
  };

  const Registration<Csv> csv("csv", "A table with a row for each point.");
} // namespace
