// The parameters of this plugin have names that ParameterHandler has to escape, and
// aliases.

#include <sphereflow/initial_velocity/interface.h>

namespace
{
  using namespace SphereFlow;

  class OddNames : public InitialVelocity::Interface
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm)
    {
      for (const char *name : {"Speed (m/s)", "Höhe in µm", "2nd_ab", "value"})
        prm.declare_entry(name, "0", dealii::Patterns::Double());
      prm.declare_alias("Speed (m/s)", "Speed");
      prm.declare_alias("Speed (m/s)", "Velocity", true);
      prm.enter_subsection("In/out");
      prm.declare_entry("alias", "0");
      prm.declare_entry("a / b", "0", dealii::Patterns::Double());
      prm.leave_subsection();
    }

    OddNames(const dealii::ParameterHandler &prm, const Context & /*context*/)
    {
      unsigned int l = 0;
      for (const char *name : {"Speed (m/s)", "Höhe in µm", "2nd_ab", "value"})
        flow.set(++l, 0, prm.get_double(name));
      flow.set(++l, 0, prm.get_double({"In/out"}, "a / b"));
    }

    Coefficients
    value() const override
    {
      return flow;
    }

  private:
    Coefficients flow{5};
  };

  const Registration<OddNames> odd_names("odd", "Each parameter is a coefficient.");
} // namespace
