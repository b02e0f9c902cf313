#ifndef sphereflow_analysis_term_checks_h
#define sphereflow_analysis_term_checks_h

#include "analysis/linearization.h"

// What the analyses must know of the explicit terms. It is measured, so that no term can
// claim what is not so.
namespace SphereFlow::Analysis
{
  /** Whether the terms look the same from all longitudes, at and near a zonal flow. */
  bool
  has_zonal_terms(const Model        &model,
                  Transforms         &transforms,
                  const Coefficients &zonal_flow);

  /**
   * Throws ExcRunFailed, with its name, for a term whose Jacobian is not that of its
   * value.
   */
  void
  require_right_jacobians(NavierStokes &equations, const Coefficients &flow);
} // namespace SphereFlow::Analysis

#endif
