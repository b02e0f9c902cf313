#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    class Drag : public Standing
    {
    public:
      void
      declare_parameters(dealii::ParameterHandler &prm) const override
      {
        prm.declare_entry(
          "Drag",
          "0",
          dealii::Patterns::Double(0),
          "This is the rate r of the linear drag `-r u`. The unit is 1 / time.");
      }

      void
      parse_parameters(const dealii::ParameterHandler &prm,
                       Context                        &context) const override
      {
        context.model.drag = prm.get_double("Drag");
      }

      double
      damping_rate(const Model &model, unsigned int /*l*/) const override
      {
        return model.drag;
      }

      std::optional<double>
      gradient_damping_rate(const Model &model, unsigned int /*l*/) const override
      {
        return model.drag;
      }

      bool
      is_diagonal(const Model & /*model*/) const override
      {
        return true;
      }
    };

    const Standing::Registration<Drag> drag("drag");
  } // namespace
} // namespace SphereFlow::Terms
