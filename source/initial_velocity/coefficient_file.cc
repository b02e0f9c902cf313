#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/io/coefficient_file.h>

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
        flow = IO::read_coefficients(context.input_file(prm, "File name"),
                                     context.input_degree(),
                                     context.report);
      }
    };

    const Registration<CoefficientFile> coefficient_file(
      "coefficient file",
      "Coefficients of Z_lm from a text file, such as an earlier run's.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
