// An initial velocity, a force and a postprocessor of our own, for
//   set Additional shared libraries = libmy_plugins.so

#include <sphereflow/discretization/spectral_function.h>
#include <sphereflow/forcing/interface.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/postprocess/interface.h>

namespace
{
  using namespace SphereFlow;

  // Z_10 is a rigid rotation towards the east. VectorTools::project() would give the
  // coefficients of any dealii::Function<3>.
  Coefficients
  rigid_rotation(const double speed_at_equator)
  {
    Coefficients flow(1);
    flow.set(1, 0, speed_at_equator * std::sqrt(8 * dealii::numbers::PI / 3));
    return flow;
  }


  // A plugin without parameters needs no constructor.
  class Spin : public InitialVelocity::Interface
  {
  public:
    Coefficients
    value() const override
    {
      return rigid_rotation(1);
    }
  };

  const Registration<Spin> spin("spin", "A rigid rotation of speed 1.");


  // Both functions find the ParameterHandler in the subsection "Forcing/Torque".
  class Torque : public Forcing::Interface
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm)
    {
      prm.declare_entry(
        "Acceleration",
        "1",
        dealii::Patterns::Double(),
        "The equator speeds up at this rate. The unit is length / time^2.");
    }

    Torque(const dealii::ParameterHandler &prm, const Context & /*context*/)
      : force(rigid_rotation(prm.get_double("Acceleration")))
    {}

    const Coefficients &
    value(double /*time*/) override
    {
      return force;
    }

  private:
    Coefficients force;
  };

  const Registration<Torque> torque("torque", "Speeds up a rigid rotation.");


  // A postprocessor adds columns to the file `statistics`.
  class Equator : public Postprocess::Interface
  {
  public:
    void
    execute(const Postprocess::Snapshot &snapshot, IO::Table &statistics) override
    {
      statistics.set("Speed at the equator",
                     SpectralFunction::velocity(snapshot.flow).value({1, 0, 0}, 1));
    }
  };

  const Registration<Equator> equator("equator", "The eastward speed at 0 N, 0 E.");
} // namespace
