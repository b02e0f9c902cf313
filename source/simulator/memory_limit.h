#ifndef sphereflow_simulator_memory_limit_h
#define sphereflow_simulator_memory_limit_h

#include <string>

namespace SphereFlow
{
  /**
   * Throw ExcBadParameter for an entry, with the estimate, if this process needs more
   * bytes than the machine, its control group or its resource limits have.
   */
  void
  require_memory(double n_bytes, const std::string &entry);
} // namespace SphereFlow

#endif
