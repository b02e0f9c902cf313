#include <sphereflow/forcing/interface.h>

namespace SphereFlow::Forcing
{
  Registry &
  Interface::registry()
  {
    static Registry models;
    return models;
  }
} // namespace SphereFlow::Forcing
