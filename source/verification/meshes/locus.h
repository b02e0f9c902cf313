#ifndef sphereflow_verification_meshes_locus_h
#define sphereflow_verification_meshes_locus_h

#include <sphereflow/discretization/geometry.h>

namespace SphereFlow::Verification
{
  /**
   * A Locus has what the norms need to know of the surface at a point near it. The point
   * lies on a parallel surface, which for the sphere is a sphere.
   */
  struct Locus
  {
    Locus(const Geometry &geometry, const dealii::Point<3> &point);

    dealii::Point<3> foot;

    /** This vector has the direction of the normal, and any length. */
    dealii::Tensor<1, 3> outward;

    /**
     * This is the sum of the parallel surface's curvatures, times the length of
     * `outward`.
     */
    double curvatures = 2;

    /** Areas on the parallel surface are this many times as large as their feet. */
    double widening;

    /** The arm leads from the centre of mass to the foot, and has this squared length. */
    dealii::Tensor<1, 3> arm;
    double               arm_square = 1;
  };
} // namespace SphereFlow::Verification

#endif
