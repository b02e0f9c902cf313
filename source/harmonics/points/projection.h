#ifndef sphereflow_harmonics_points_projection_h
#define sphereflow_harmonics_points_projection_h

#include "harmonics/expansion.h"
#include "harmonics/gauss_rule.h"
#include "harmonics/points/points.h"

#include <functional>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A RingSampler writes field f at the longitude `2 pi q / n_longitudes` of a ring to
   * `values[q * n_fields + f]`.
   */
  using RingSampler = std::function<void(const Ring &ring, std::vector<double> &values)>;

  /**
   * Return the coefficients of some scalar fields by a Gauss-rectangle rule, which must
   * have more than `2 degree` longitudes. Only a few rings are in memory at a time.
   */
  std::vector<Expansion>
  project(unsigned int       degree,
          unsigned int       n_rings,
          unsigned int       n_longitudes,
          unsigned int       n_fields,
          const RingSampler &sample);

  /**
   * Return the coefficients `sum_p weighted_values[p] conj(Y_lm(points[p]))`, which
   * project a field by any quadrature rule.
   */
  Expansion
  project(unsigned int                  degree,
          const std::vector<Direction> &points,
          const std::vector<double>    &weighted_values);
} // namespace SphereFlow::Harmonics

#endif
