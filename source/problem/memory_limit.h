#ifndef sphereflow_problem_memory_limit_h
#define sphereflow_problem_memory_limit_h

#include <filesystem>
#include <string>

namespace SphereFlow
{
  /**
   * Return the number of bytes that the control group of this process and all groups
   * above it allow, or infinity if they set no limit. The limits are read from the
   * folders `proc/` and `sys/` under @p root.
   */
  double
  control_group_memory(const std::filesystem::path &root);


  /**
   * Return the number of bytes that the machine, the control groups and the resource
   * limits allow this process.
   */
  double
  available_memory();


  /**
   * Throw ExcBadParameter for the parameter @p entry if the @p n_bytes that this process
   * needs are more than are available. The message gives both figures.
   */
  void
  require_memory(double n_bytes, const std::string &entry);
} // namespace SphereFlow

#endif
