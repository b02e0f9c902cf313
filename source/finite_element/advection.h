#ifndef sphereflow_finite_element_advection_h
#define sphereflow_finite_element_advection_h

#include "finite_element/space.h"

namespace SphereFlow::FiniteElement
{
  /**
   * Add the integral of `q (x cross Grad psi) . Grad phi_i` to `integrals[i]`, for each
   * shape function phi_i. The degree of @p space must be 1 to 4.
   *
   * The integrand is q times the Jacobian determinant of psi and phi_i, in which the
   * mapping cancels. So a Gauss rule is exact, and the sums against psi and against q
   * vanish: the term conserves energy and enstrophy.
   */
  void
  add_advection(const Space  &space,
                const Vector &psi,
                const Vector &q,
                Vector       &integrals);
} // namespace SphereFlow::FiniteElement

#endif
