#ifndef sphereflow_equations_rigid_rotations_h
#define sphereflow_equations_rigid_rotations_h

#include <sphereflow/equations/navier_stokes.h>

#include <deal.II/base/tensor.h>

namespace SphereFlow
{
  /** FreeRotations says which rigid rotations nothing damps or turns. */
  enum class FreeRotations
  {
    none,
    /**
     * On a rotating sphere, a tilted rotation precesses, so only that about the axis is
     * free.
     */
    axial,
    all
  };

  /**
   * Return whether an explicit term of @p model depends on the flow. Without advection,
   * a divergence is no such term, and acts as a force.
   */
  bool
  has_coupling_terms(const Model &model);

  FreeRotations
  free_rotations(const Model &model);

  /**
   * Return the rotations that can be added to the steady @p flow without any change in
   * its tendency. Advection and the terms allow that only where all is symmetric about
   * the axis.
   */
  FreeRotations
  free_rotations(NavierStokes &equations, double time, const Coefficients &flow);

  /** Return the part of @p flow that is one of the @p free rotations. */
  Coefficients
  free_part(const Coefficients &flow, FreeRotations free);

  /** Return the flow `angular_velocity cross x` on the unit sphere. */
  Coefficients
  rigid_rotation(const dealii::Tensor<1, 3> &angular_velocity);
} // namespace SphereFlow

#endif
