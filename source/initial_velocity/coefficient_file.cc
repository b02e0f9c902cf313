#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/number_format.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class CoefficientFile : public Precomputed
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("File name",
                          "",
                          dealii::Patterns::Anything(),
                          "This file has rows `l m real imag`, in the unit length / "
                          "time. Degrees above N are cut, and missing ones are zero.");
      }

      CoefficientFile(dealii::ParameterHandler &prm, const Context &context)
      {
        const std::filesystem::path file = context.input_file(prm, "File name");
        flow                             = IO::read_coefficients(
          file, context.input_degree(), context.report, context.model.geometry);
        try
          {
            const IO::CoefficientHeader header = IO::read_coefficient_header(file);
            time                               = header.time;
            if (header.has_gradient_part && !context.model.divergence)
              context.report.warn(
                file.string() + " is from a velocity with a divergence, whose gradient "
                                "part is dropped. Set 'Model/Divergence' or, if that is "
                                "meant, remove the line on that part from the file.");
            // The radius 1 is also that of a file which states none.
            if (context.model.geometry.has_mark(header.surface) && header.radius != 1 &&
                std::abs(header.radius / context.model.radius - 1) > 1e-3)
              context.report.warn(
                file.string() + " is from a " + (header.surface ? "surface" : "sphere") +
                " of radius " + format_exact(header.radius) + ", but " +
                (header.surface ? "that of 'Geometry/Level set'" : "'Model/Radius'") +
                " is " + format_exact(context.model.radius) +
                ". Set that or, if it is meant, remove the line with the radius from the "
                "file.");
          }
        catch (const ExcBadInput &) // A file needs no header.
          {}
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      std::optional<double>
      stated_time() const override
      {
        return time;
      }

    private:
      std::optional<double> time;
    };

    const Registration<CoefficientFile> coefficient_file(
      "coefficient file",
      "Coefficients of Z_lm from a text file, such as an earlier run's.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
