#ifndef sphereflow_analysis_term_checks_h
#define sphereflow_analysis_term_checks_h

#include "analysis/linearization.h"

// This file finds out what the analyses must know of the explicit terms. The properties
// are measured, so that no term can claim what is not so.
namespace SphereFlow::Analysis
{
  /**
   * Return whether the explicit terms look the same from all longitudes, at and near
   * @p zonal_flow.
   */
  bool
  has_zonal_terms(const Model        &model,
                  Transforms         &transforms,
                  const Coefficients &zonal_flow);

  /**
   * Throw ExcRunFailed, with the term's name, if the Jacobian of an explicit term at
   * @p flow differs from finite differences of the term's value.
   */
  void
  require_right_jacobians(NavierStokes &equations, const Coefficients &flow);
} // namespace SphereFlow::Analysis

#endif
