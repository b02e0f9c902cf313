#ifndef sphereflow_parameters_formulas_level_set_formula_h
#define sphereflow_parameters_formulas_level_set_formula_h

#include "discretization/geometry/level_set.h"

namespace SphereFlow
{
  /**
   * Return the level set that a Formula with this @p expression and these @p constants
   * gives. Throw ExcBadInput unless that is one expression in x, y and z.
   */
  LevelSet
  read_level_set(const std::string &expression, const std::string &constants);
} // namespace SphereFlow

#endif
