#include "equations/rigid_rotations.h"

#include <sphereflow/discretization/norms.h>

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


  FreeRotations
  free_rotations(NavierStokes &equations, const double time, const Coefficients &flow)
  {
    const auto tendency_of = [&](const Coefficients &u) {
      NavierStokes::Vector change(equations.size());
      equations.right_hand_side(time, equations.to_state(u), change);
      return equations.to_coefficients(change);
    };
    const Model       &model    = equations.get_model();
    const double       speed    = l2_norm(flow) > 0 ? l2_norm(flow) : 1;
    const double       terms    = speed * ((model.advection ? speed / model.radius : 0) +
                                  std::abs(model.rotation_rate) + model.damping_rate(2));
    const Coefficients tendency = tendency_of(flow);
    const auto         is_free  = [&](const unsigned int axis) {
      Coefficients spun = flow;
      spun.add(speed, rigid_rotation(dealii::Point<3>::unit_vector(axis)));
      return l2_distance(tendency_of(spun), tendency) <= 1e-8 * terms;
    };
    if (!is_free(2))
      return FreeRotations::none;
    return model.rotation_rate == 0 && is_free(0) && is_free(1) ? FreeRotations::all :
                                                                  FreeRotations::axial;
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
