#include "equations/rigid_rotations.h"

#include <sphereflow/discretization/norms.h>

#include "discretization/whole_projection.h"

namespace SphereFlow
{
  namespace
  {
    /** Return the symmetries of @p model. A rotation about a tilted axis precesses. */
    FreeRotations
    symmetries_of(const Model &model)
    {
      const FreeRotations all{model.geometry, model.geometry.symmetry_axes()};
      return model.rotation_rate == 0 ? all : all.about_z();
    }
  } // namespace


  FreeRotations
  FreeRotations::about_z() const
  {
    return {geometry,
            !empty() && axes.back()[2] == 1 ? std::vector{axes.back()} :
                                              decltype(axes)()};
  }


  std::vector<Coefficients>
  FreeRotations::flows(const unsigned int degree) const
  {
    std::vector<Coefficients> all;
    for (const dealii::Tensor<1, 3> &axis : axes)
      {
        // With 1 as its largest entry, a rotation of the sphere is taken off exactly.
        const Coefficients flow    = geometry.rigid_rotation(axis).flow.truncated(degree);
        const double       largest = flow.get_vector().linfty_norm();
        dealii::Vector<double> values = flow.get_vector();
        for (double &value : values)
          value /= largest;
        all.emplace_back(flow.get_dof_handler(), std::move(values));
      }
    return all;
  }


  Coefficients
  FreeRotations::part_of(const Coefficients &flow) const
  {
    Coefficients part;
    for (const Coefficients &rotation : flows(flow.degree()))
      add_whole(part,
                inner_product(flow, rotation) / inner_product(rotation, rotation),
                rotation);
    return part;
  }


  bool
  has_further_terms(const Model &model)
  {
    const Model::Terms terms = model.explicit_terms();
    return terms.size() > (model.divergence && model.geometry.is_sphere() ? 1 : 0);
  }


  bool
  has_coupling_terms(const Model &model)
  {
    return has_further_terms(model) || (model.divergence && model.advection);
  }


  FreeRotations
  free_rotations(const Model &model)
  {
    return model.damping_rate(1) != 0 || has_coupling_terms(model) ? FreeRotations() :
                                                                     symmetries_of(model);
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
    const auto         are_free = [&](const FreeRotations &rotations) {
      return std::all_of(
        rotations.axes.begin(), rotations.axes.end(), [&](const auto &axis) {
          Coefficients spun = flow;
          add_whole(spun, speed, model.geometry.rigid_rotation(axis).flow);
          return l2_distance(tendency_of(spun), tendency) <=
                 (1e-8 + eigenvalue(flow.degree()) * model.geometry.misfit()) * terms;
        });
    };
    const FreeRotations all = symmetries_of(model);
    return are_free(all)           ? all :
           are_free(all.about_z()) ? all.about_z() :
                                     FreeRotations();
  }
} // namespace SphereFlow
