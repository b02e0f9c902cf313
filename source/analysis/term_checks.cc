#include "analysis/term_checks.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/number_format.h>

#include "equations/term_probes.h"

namespace SphereFlow::Analysis
{
  namespace
  {
    /** Return `d field / d longitude`. */
    Coefficients
    turned(const Coefficients &field)
    {
      Vector result(field.get_vector().size());
      add_turn(field.degree(), 1, field.get_vector(), result);
      return {field.get_dof_handler(), std::move(result)};
    }
  } // namespace


  bool
  has_zonal_terms(const Model        &model,
                  Transforms         &transforms,
                  const Coefficients &zonal_flow)
  {
    const Coefficients v = irregular_flow(transforms.degree());
    for (const auto &[name, term] : model.explicit_terms())
      {
        const Coefficients image =
          turned(term->jacobian(model, transforms, zonal_flow, v));
        if (l2_distance(image, term->jacobian(model, transforms, zonal_flow, turned(v))) >
            1e-10 * l2_norm(image))
          return false;
        // A term that vanishes on zonal flows leaves rounding error, which has no
        // symmetry.
        const Coefficients value = term->value(model, transforms, zonal_flow);
        if (l2_distance(value, zonal_part(value)) >
            1e-10 * (l2_norm(value) +
                     l2_norm(image) / l2_norm(turned(v)) * l2_norm(zonal_flow)))
          return false;
      }
    return true;
  }


  void
  require_right_jacobians(NavierStokes &equations, const Coefficients &flow)
  {
    constexpr double step = 1e-5;

    const Model       &model      = equations.get_model();
    Transforms        &transforms = equations.get_transforms();
    const Coefficients v          = irregular_flow(transforms.degree());
    for (const auto &[name, term] : model.explicit_terms())
      {
        // The results of two step sizes differ by about as much as either is in doubt.
        const Coefficients fine =
          central_difference(*term, model, transforms, flow, v, step);
        const double doubt =
          l2_distance(fine,
                      central_difference(*term, model, transforms, flow, v, 2 * step));
        const Coefficients claimed = term->jacobian(model, transforms, flow, v);
        if (const double error = l2_distance(claimed, fine);
            !(error <= 1e-7 * l2_norm(fine) + 4 * doubt))
          throw ExcRunFailed(
            "The Jacobian of the term '" + name +
            "' differs from finite differences of its value by " +
            format_rounded(100 * error / std::max(l2_norm(fine), l2_norm(claimed)), 2) +
            " %, so the eigenvalues would be wrong. Correct the derivative in its "
            "plugin.");
      }
  }
} // namespace SphereFlow::Analysis
