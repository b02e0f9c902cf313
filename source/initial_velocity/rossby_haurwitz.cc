#include <sphereflow/initial_velocity/interface.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class RossbyHaurwitz : public Precomputed
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("Wave number",
                          "4",
                          dealii::Patterns::Integer(1),
                          "There are this many waves, R, around the sphere.");
        prm.declare_entry("Angular velocity",
                          "7.848e-6",
                          dealii::Patterns::Double(),
                          "The rigid rotation under the wave has this angular velocity "
                          "w. The unit is radians / time.");
        prm.declare_entry("Amplitude",
                          "7.848e-6",
                          dealii::Patterns::Double(),
                          "The wave has this amplitude K. The unit is 1 / time.");
      }

      RossbyHaurwitz(const dealii::ParameterHandler &prm, const Context &context)
      {
        const unsigned int R = prm.get_integer("Wave number");
        if (R >= context.degree)
          throw ExcBadParameter("Wave number",
                                "this wave has degree " + std::to_string(R + 1) +
                                  ". Raise 'Discretization/Degree' to that at least.");

        // Y_{m+1,m} is this factor times sin(lat) cos(lat)^m exp(i m lon).
        const auto factor = [](const unsigned int m) {
          double product = 1;
          for (unsigned int k = 1; k <= m; ++k)
            product = product * (k + 0.5) / k;
          const double sectoral =
            std::sqrt(product) * std::sqrt(1 / (4 * dealii::numbers::PI));
          return (m % 2 == 0 ? sectoral : -sectoral) * std::sqrt(2 * m + 3);
        };
        Coefficients vorticity(R + 1);
        vorticity.set(1, 0, 2 * prm.get_double("Angular velocity") / factor(0));
        vorticity.set(R + 1,
                      R,
                      -prm.get_double("Amplitude") * eigenvalue(R + 1) / (2 * factor(R)));
        flow = flow_with_vorticity(vorticity, context.model.radius);
      }
    };

    const Registration<RossbyHaurwitz> rossby_haurwitz(
      "rossby haurwitz",
      "The wave with the vorticity `2 w sin(lat) - K (R+1) (R+2) sin(lat) cos(lat)^R "
      "cos(R lon)`. The defaults are those of Williamson et al. (1992), for the Earth.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
