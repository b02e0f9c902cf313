#ifndef sphereflow_equations_term_probes_h
#define sphereflow_equations_term_probes_h

#include <sphereflow/discretization/norms.h>
#include <sphereflow/equations/term.h>

namespace SphereFlow
{
  /** Return a flow without any symmetry, on which to try a term out. */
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
   * Return an approximation of Term::jacobian() by central differences. The step has
   * @p relative_step times the norm of @p flow.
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
