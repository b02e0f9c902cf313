#include <sphereflow/discretization/norms.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class Norms : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry("Sobolev index",
                          "2",
                          dealii::Patterns::Double(),
                          "This is s of the norm `|A^(s/2) u|`. It has no unit.");
        prm.declare_entry(
          "Gevrey index",
          "0.01",
          dealii::Patterns::Double(0),
          "This is sigma of the norm `|A^(s/2) exp(sigma A^(1/2)) u|`. It has no unit.");
      }

      Norms(const dealii::ParameterHandler &prm, const Context & /*context*/)
        : s(prm.get_double("Sobolev index"))
        , sigma(prm.get_double("Gevrey index"))
      {}

      bool
      applies_to(Kind /*kind*/) const override
      {
        return true;
      }

      bool
      allows_divergence() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        const auto norm = [&](const double order, const double index) {
          return std::hypot(gevrey_norm(snapshot.flow, order, index),
                            gevrey_norm(snapshot.gradient_part, order, index));
        };
        statistics.set("V norm", norm(1, 0));
        statistics.set("Sobolev norm", norm(s, 0));
        statistics.set("Gevrey norm", norm(s, sigma));
        statistics.set(
          "Decay rate sigma",
          fit_decay_rate(energy_spectrum(snapshot.velocity())).value_or(std::nan("")));
      }

    private:
      double s;
      double sigma;
    };

    const Registration<Norms>
      norms("norms",
            "Columns for `|u|_V`, a Sobolev and a Gevrey norm, and sigma(t) of the fit "
            "`E(l) = C exp(-2 sigma sqrt(lambda_l))` to the upper half of the spectrum.");
  } // namespace
} // namespace SphereFlow::Postprocess
