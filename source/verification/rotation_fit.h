#ifndef sphereflow_verification_rotation_fit_h
#define sphereflow_verification_rotation_fit_h

#include <deal.II/base/point.h>
#include <deal.II/base/symmetric_tensor.h>

#include "equations/rigid_rotations.h"
#include "verification/meshes/locus.h"

namespace SphereFlow::Verification
{
  /**
   * A RotationFit has the integrals from which the rigid rotation nearest to a vector
   * field follows.
   */
  struct RotationFit
  {
    /**
     * Add a quadrature point at the @p locus, where the field has the given
     * @p value.
     */
    void
    add(const double weight, const Locus &locus, const dealii::Tensor<1, 3> &value)
    {
      const dealii::Tensor<1, 3> &x = locus.arm;
      momentum += weight * dealii::cross_product_3d(x, value);
      inertia += weight * (locus.arm_square * dealii::unit_symmetric_tensor<3>() -
                           dealii::symmetrize(dealii::outer_product(x, x)));
    }

    void
    add(const RotationFit &other)
    {
      momentum += other.momentum;
      inertia += other.inertia;
    }

    /** Return the angular velocity of the nearest one of the @p free rotations. */
    dealii::Tensor<1, 3>
    angular_velocity(const FreeRotations &free) const
    {
      if (!free.is_axial())
        return free.empty() ? dealii::Tensor<1, 3>() : dealii::invert(inertia) * momentum;
      const dealii::Tensor<1, 3> &axis = free.axes[0];
      return momentum * axis / (axis * (inertia * axis)) * axis;
    }

    /**
     * Return the L2 norm of the field without that rotation, from the @p square of its
     * whole norm.
     */
    double
    norm_of_rest(const double square, const FreeRotations &free) const
    {
      return std::sqrt(
        std::max(square - (free.empty() ? 0 : momentum * angular_velocity(free)), 0.));
    }

    dealii::Tensor<1, 3>          momentum;
    dealii::SymmetricTensor<2, 3> inertia;
  };
} // namespace SphereFlow::Verification

#endif
