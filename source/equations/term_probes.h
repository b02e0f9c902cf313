#ifndef sphereflow_equations_term_probes_h
#define sphereflow_equations_term_probes_h

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/term.h>

namespace SphereFlow
{
  /** A flow without any symmetry, on which to try a term out. */
  inline Coefficients
  irregular_flow(const unsigned int degree)
  {
    const DoFHandler       dof_handler(degree);
    dealii::Vector<double> values(dof_handler.n_dofs());
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = std::sin(1 + double(i * i % 1009));
    return {dof_handler, std::move(values)};
  }


  /**
   * An approximation of Term::jacobian(), with a step of this size relative to the flow.
   */
  inline Coefficients
  central_difference(const Term         &term,
                     const Model        &model,
                     Transforms         &transforms,
                     const Coefficients &flow,
                     const Coefficients &v,
                     const double        relative_step)
  {
    Coefficients result(transforms.degree());
    if (l2_norm(v) == 0)
      return result;
    const double size = l2_norm(flow) > 0 ? l2_norm(flow) : 1e-3;
    const double step = relative_step * size / l2_norm(v);
    for (const double signed_step : {step, -step})
      {
        Coefficients moved = flow.truncated(transforms.degree());
        moved.add(signed_step, v);
        result.add(0.5 / signed_step, term.value(model, transforms, moved));
      }
    return result;
  }
} // namespace SphereFlow

#endif
