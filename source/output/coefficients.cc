#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  namespace
  {
    class CoefficientFiles : public Interface
    {
    public:
      CoefficientFiles(const dealii::ParameterHandler & /*prm*/, Context &context)
        : radius(context.model.radius)
        , surface(context.model.geometry.mark())
      {
        if (context.model.divergence)
          gradient_folder = context.output_series("gradient-part");
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      Layout
      layout() const override
      {
        return {".txt", "", Points::none, "coefficients"};
      }

      void
      write(const Frame &frame) override
      {
        const Postprocess::Snapshot &snapshot = frame.snapshot;
        IO::CoefficientHeader        header{
          snapshot.time, radius, frame.is_projection, snapshot.mean_since};
        header.surface = surface;
        // The gradient part comes first, so that no file refers to one that is missing.
        if (!gradient_folder.empty() && snapshot.kind != Postprocess::Kind::derived)
          {
            IO::write_coefficients(Postprocess::numbered_file(gradient_folder,
                                                              snapshot.number),
                                   snapshot.gradient_part,
                                   header);
            header.has_gradient_part = true;
          }
        IO::write_coefficients(frame.file, snapshot.flow, header);
      }

    private:
      double                radius;
      std::optional<double> surface;
      std::filesystem::path gradient_folder;
    };

    const Registration<CoefficientFiles>
      coefficients("coefficients",
                   "Text files with the flow's coefficients, which read back exactly.");
  } // namespace
} // namespace SphereFlow::Output
