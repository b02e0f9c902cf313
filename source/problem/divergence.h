#ifndef sphereflow_problem_divergence_h
#define sphereflow_problem_divergence_h

#include <sphereflow/plugins.h>

namespace SphereFlow
{
  /**
   * Return what the entry `Divergence` of the current subsection prescribes, or nothing
   * if it is empty or 0. Throw ExcBadParameter if the formula is wrong, or has a mean. If
   * that shows only at a later time, the divergence throws ExcRunFailed then.
   */
  std::optional<Model::Divergence>
  parse_divergence(const dealii::ParameterHandler &prm, const RunDescription &run);
} // namespace SphereFlow

#endif
