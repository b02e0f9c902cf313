#ifndef sphereflow_instruction_set_h
#define sphereflow_instruction_set_h

#include <string>
#include <vector>

namespace SphereFlow
{
  /**
   * The kernels this processor can run, widest first: some of "avx512", "avx2", "sse4"
   * and "neon", then "portable".
   */
  std::vector<std::string>
  available_instruction_sets();

  /** Make objects that are built from now on use one of the available kernels. */
  void
  select_instruction_set(const std::string &name);

  /** The widest available, unless another was selected. */
  std::string
  selected_instruction_set();
} // namespace SphereFlow

#endif
