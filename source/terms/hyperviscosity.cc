#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    class Hyperviscosity : public Standing
    {
    public:
      void
      declare_parameters(dealii::ParameterHandler &prm) const override
      {
        using namespace dealii::Patterns;
        prm.declare_entry(
          "Hyperviscosity",
          "0",
          Double(0),
          "With this coefficient nu_p, degree l also decays at the rate `nu_p ((l (l + "
          "1) - s) / a^2)^p`. The unit is length^(2 p) / time.");
        prm.declare_entry("Hyperviscosity order",
                          "2",
                          Integer(2, 8),
                          "The hyperviscosity is this power p of the viscous operator.");
      }

      void
      parse_parameters(const dealii::ParameterHandler &prm,
                       Context                        &context) const override
      {
        context.model.hyperviscosity       = prm.get_double("Hyperviscosity");
        context.model.hyperviscosity_order = prm.get_integer("Hyperviscosity order");
      }

      double
      damping_rate(const Model &model, const unsigned int l) const override
      {
        if (model.hyperviscosity == 0)
          return 0;
        const double wave_number_squared =
          (eigenvalue(l) - int(model.viscous_operator)) / (model.radius * model.radius);
        return model.hyperviscosity *
               std::pow(wave_number_squared, model.hyperviscosity_order);
      }

      std::optional<double>
      gradient_damping_rate(const Model &model, const unsigned int l) const override
      {
        return model.hyperviscosity == 0 ?
                 0 :
                 model.hyperviscosity *
                   std::pow(model.gradient_eigenvalue(l), model.hyperviscosity_order);
      }

      bool
      is_diagonal(const Model & /*model*/) const override
      {
        return true;
      }
    };

    const Standing::Registration<Hyperviscosity> hyperviscosity("hyperviscosity");
  } // namespace
} // namespace SphereFlow::Terms
