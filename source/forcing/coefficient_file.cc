#include <sphereflow/forcing/interface.h>
#include <sphereflow/io/coefficient_file.h>

namespace SphereFlow::Forcing
{
  namespace
  {
    class CoefficientFile : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("File name",
                          "",
                          dealii::Patterns::Anything(),
                          "This file has rows `l m real imag` of the force, in the unit "
                          "length / time^2. Degrees above N are cut.");
      }

      CoefficientFile(dealii::ParameterHandler &prm, const Context &context)
        : force(IO::read_coefficients(context.input_file(prm, "File name"),
                                      context.input_degree(),
                                      context.report,
                                      context.model.geometry))
      {}

      bool
      allows_any_surface() const override
      {
        return true;
      }

      const Coefficients &
      value(double /*time*/) override
      {
        return force;
      }

    private:
      Coefficients force;
    };

    const Registration<CoefficientFile> coefficient_file(
      "coefficient file",
      "A constant force, from a text file with its coefficients of Z_lm.");
  } // namespace
} // namespace SphereFlow::Forcing
