#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    class CoefficientFiles : public Interface
    {
    public:
      CoefficientFiles(const dealii::ParameterHandler & /*prm*/, const Context &context)
        : radius(context.model.radius)
      {}

      Layout
      layout() const override
      {
        return {".txt", "", Points::none, "coefficients"};
      }

      void
      write(const Frame &frame) override
      {
        IO::write_coefficients(
          frame.file,
          frame.snapshot.flow,
          {frame.snapshot.time, radius, frame.is_projection, frame.snapshot.mean_since});
      }

    private:
      double radius;
    };

    const Registration<CoefficientFiles>
      coefficients("coefficients",
                   "Text files with the flow's coefficients, which read back exactly.");
  } // namespace
} // namespace SphereFlow::Output
