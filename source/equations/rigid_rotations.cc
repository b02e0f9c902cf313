#include "equations/rigid_rotations.h"

namespace SphereFlow
{
  bool
  has_coupling_terms(const Model &model)
  {
    return model.explicit_terms().size() > (model.divergence && !model.advection ? 1 : 0);
  }


  FreeRotations
  free_rotations(const Model &model)
  {
    if (model.damping_rate(1) != 0 || has_coupling_terms(model))
      return FreeRotations::none;
    return model.rotation_rate == 0 ? FreeRotations::all : FreeRotations::axial;
  }


  Coefficients
  free_part(const Coefficients &flow, const FreeRotations free)
  {
    Coefficients part;
    part.set(1, 0, free != FreeRotations::none ? flow(1, 0) : 0);
    part.set(1, 1, free == FreeRotations::all ? flow(1, 1) : 0);
    return part;
  }


  Coefficients
  rigid_rotation(const dealii::Tensor<1, 3> &angular_velocity)
  {
    const dealii::Tensor<1, 3> w =
      std::sqrt(4 * dealii::numbers::PI / 3) * angular_velocity;
    Coefficients flow;
    flow.set(1, 0, std::sqrt(2.) * w[2]);
    flow.set(1, 1, {-w[0], w[1]});
    return flow;
  }
} // namespace SphereFlow
