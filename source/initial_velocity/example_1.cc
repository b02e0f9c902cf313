#include <sphereflow/initial_velocity/interface.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    /**
     * The paper's Example 1 has the solution `u = g(t) (W_1 - W_2) + t g(t) (S + W_2)`,
     * where S has all coefficients equal to 1, and W_l is such a flow of degree l alone.
     */
    class Example1 : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("Highest degree",
                          "0",
                          dealii::Patterns::Integer(0, 1023),
                          "The flow has the degrees up to this one, the paper's N_0. The "
                          "value 0 stands for N.");
        prm.declare_entry(
          "Amplitude",
          "0",
          dealii::Patterns::Double(0),
          "This is the factor of g(t). The value 0 stands for the number that the "
          "viscosity has, as in the paper. The unit is length / time.");
      }

      Example1(const dealii::ParameterHandler &prm, const Context &context)
        : start_time(context.start_time)
      {
        const unsigned int degree = prm.get_integer("Highest degree") > 0 ?
                                      prm.get_integer("Highest degree") :
                                      context.stated_degree;
        const double       size   = prm.get_double("Amplitude") > 0 ?
                                      prm.get_double("Amplitude") :
                                      context.model.viscosity;

        Coefficients low(2);
        Coefficients all(std::max(degree, 2U));
        for (unsigned int l = 1; l <= all.degree(); ++l)
          for (unsigned int m = 0; m <= l; ++m)
            {
              all.set(l, m, (l <= degree ? size : 0) + (l == 2 ? size : 0));
              if (l <= 2)
                low.set(l, m, l == 1 ? size : -size);
            }

        const auto g = [](const double t) {
          return std::exp(-t) * (std::sin(5 * t) + std::cos(10 * t));
        };
        const auto dg = [g](const double t) {
          return std::exp(-t) * (5 * std::cos(5 * t) - 10 * std::sin(10 * t)) - g(t);
        };
        terms = {{low, g, dg},
                 {all,
                  [g](const double t) { return t * g(t); },
                  [g, dg](const double t) {
                    return g(t) + t * dg(t);
                  }}};
      }

      Coefficients
      value() const override
      {
        return evaluate(terms, start_time);
      }

      std::vector<Term>
      prescribed_evolution() const override
      {
        return terms;
      }

    private:
      double            start_time;
      std::vector<Term> terms;
    };

    const Registration<Example1>
      example_1("example 1",
                "The start of the paper's Example 1. With the force `manufactured "
                "solution`, the flow goes on as the paper's exact solution.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
