#ifndef sphereflow_problem_memory_limit_h
#define sphereflow_problem_memory_limit_h

#include <filesystem>
#include <string>

namespace SphereFlow
{
  /**
   * The bytes that this process's control group and all above it allow, or infinity, by
   * the files `proc/` and `sys/` under a directory.
   */
  double
  control_group_memory(const std::filesystem::path &root);


  /** The bytes that the machine, its control group and the resource limits allow. */
  double
  available_memory();


  /**
   * Throw ExcBadParameter for an entry, with the estimate, if this process needs more
   * bytes than are available.
   */
  void
  require_memory(double n_bytes, const std::string &entry);
} // namespace SphereFlow

#endif
