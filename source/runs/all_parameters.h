#ifndef sphereflow_runs_all_parameters_h
#define sphereflow_runs_all_parameters_h

#include "parameters/parameters.h"

namespace SphereFlow
{
  /**
   * Have each part of the program, and each plugin that is loaded, declare its
   * parameters.
   */
  void
  declare_all_parameters(dealii::ParameterHandler &prm);
} // namespace SphereFlow

#endif
