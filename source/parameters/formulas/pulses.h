#ifndef sphereflow_parameters_formulas_pulses_h
#define sphereflow_parameters_formulas_pulses_h

#include <sphereflow/parameters/flow_formula.h>

#include "parameters/formulas/formula_bounds.h"

namespace SphereFlow
{
  /**
   * Return the pulses of a formula between @p start and @p end. The search halves the
   * intervals on which the @p bounds are not smooth, so a pulse may be as brief as 1e-7
   * of the whole. It gives up on a formula that is busy all the time.
   */
  std::vector<FlowFormula::Pulse>
  find_pulses(FormulaBounds &bounds, double start, double end);
} // namespace SphereFlow

#endif
