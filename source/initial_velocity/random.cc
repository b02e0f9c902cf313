#include <sphereflow/initial_velocity/interface.h>

#include <random>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class Random : public Precomputed
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry(
          "Seed",
          "1",
          dealii::Patterns::Integer(0),
          "The seed chooses the phases, which are the same on every machine.");
        prm.declare_entry("Highest degree",
                          "20",
                          dealii::Patterns::Integer(1, 4095),
                          "The field has the degrees from 1 to this one.");
      }

      Random(const dealii::ParameterHandler &prm, const Context &context)
      {
        flow = Coefficients(prm.get_integer("Highest degree"));
        const double viscosity =
          context.model.viscosity / std::pow(context.model.radius, 2);
        std::vector<double> amplitudes(flow.degree() + 1);
        double              norm = 0;
        for (unsigned int l = 1; l <= flow.degree(); ++l)
          {
            amplitudes[l] = 2 / (l + std::pow(viscosity * l, 2.5));
            norm          = std::hypot(norm, amplitudes[l]);
          }

        // The standard fixes the numbers of this generator, but not those of its
        // distributions, so the phases are made from its bits.
        std::mt19937_64 generator(prm.get_integer("Seed"));
        for (unsigned int m = 0; m <= flow.degree(); ++m)
          {
            const double phase =
              m == 0 ? 0 : 2 * dealii::numbers::PI * double(generator() >> 11) * 0x1p-53;
            for (unsigned int l = std::max(m, 1U); l <= flow.degree(); ++l)
              flow.set(l, m, std::polar(amplitudes[l] / norm, phase));
          }
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }
    };

    const Registration<Random>
      random_field("random",
                   "The field of the paper's Example 2: amplitudes in proportion to `1 / "
                   "(l + (nu l)^2.5)`, and one random phase for each order.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
