#include <sphereflow/initial_velocity/interface.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class Rest : public Interface
    {
    public:
      bool
      allows_any_surface() const override
      {
        return true;
      }

      Coefficients
      value() const override
      {
        return Coefficients();
      }
    };

    const Registration<Rest> rest("rest", "No motion relative to the sphere.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
