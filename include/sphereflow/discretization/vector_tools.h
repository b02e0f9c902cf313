#ifndef sphereflow_discretization_vector_tools_h
#define sphereflow_discretization_vector_tools_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/quadrature.h>

#include <deal.II/base/function.h>

#include <deal.II/numerics/vector_tools_common.h>

/**
 * The counterparts of dealii::VectorTools, for functions on a sphere about the origin.
 */
namespace SphereFlow::VectorTools
{
  /**
   * The paper's discrete projection L_N. A function with three Cartesian components
   * gives a flow, without its normal and gradient parts. A function with one component
   * gives a scalar, without its mean.
   */
  Coefficients
  project(const DoFHandler          &dof_handler,
          const GaussRectangleRule  &rule,
          const dealii::Function<3> &function,
          double                     radius = 1);

  /**
   * The scalar whose surface gradient is the part of a vector field that project()
   * drops.
   */
  Coefficients
  project_potential(const DoFHandler          &dof_handler,
                    const GaussRectangleRule  &rule,
                    const dealii::Function<3> &function,
                    double                     radius = 1);

  /** Of a function with one component. */
  double
  compute_mean_value(const GaussRectangleRule  &rule,
                     const dealii::Function<3> &function,
                     double                     radius = 1);

  /**
   * A norm of the difference between an expansion and a function: of a flow if that has
   * three components, of a scalar if it has one. The norms are `L1_norm`, `L2_norm`,
   * `Linfty_norm`, `H1_seminorm` and `H1_norm`, of the Euclidean length at each point and
   * with surface gradients.
   */
  double
  integrate_difference(const Coefficients           &coefficients,
                       const dealii::Function<3>    &function,
                       const dealii::Quadrature<3>  &quadrature,
                       dealii::VectorTools::NormType norm);
} // namespace SphereFlow::VectorTools

#endif
