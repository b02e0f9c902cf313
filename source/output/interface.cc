#include <sphereflow/output/interface.h>

namespace SphereFlow::Output
{
  Registry &
  Interface::registry()
  {
    static Registry models;
    return models;
  }
} // namespace SphereFlow::Output
