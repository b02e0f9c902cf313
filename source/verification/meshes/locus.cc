#include "verification/meshes/locus.h"

#include "discretization/geometry/conformal_map.h"

namespace SphereFlow::Verification
{
  Locus::Locus(const Geometry &geometry, const dealii::Point<3> &point)
    : outward(point)
    , widening(point.square())
  {
    const Geometry::Foot closest = geometry.foot(point);
    arm = foot = closest.point;
    if (const ConformalMap *map = geometry.get_map())
      {
        const dealii::Tensor<2, 3> narrowing = map->foot_derivative(foot, closest.height);
        outward                              = closest.normal;
        curvatures = dealii::trace(narrowing * map->shape_operator(foot));
        widening   = 1 / dealii::determinant(narrowing);
        arm        = foot - map->fields().centre;
        arm_square = arm.norm_square();
      }
  }
} // namespace SphereFlow::Verification
