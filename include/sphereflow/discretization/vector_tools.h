#ifndef sphereflow_discretization_vector_tools_h
#define sphereflow_discretization_vector_tools_h

#include <sphereflow/discretization/coefficients.h>
#include <sphereflow/discretization/quadrature.h>

#include <deal.II/base/function.h>

#include <deal.II/numerics/vector_tools_common.h>

/**
 * This namespace has the counterparts of dealii::VectorTools for functions on a sphere
 * about the origin. None of them communicates with other MPI ranks.
 */
namespace SphereFlow::VectorTools
{
  /**
   * Return the paper's discrete projection L_N of @p function, up to the degree N of
   * @p dof_handler. The function is evaluated at the points of @p rule on the sphere of
   * the given @p radius.
   *
   * A function with three Cartesian components gives a flow, without the normal and
   * gradient parts of the function. A function with one component gives a scalar, without
   * its mean.
   *
   * Throw std::invalid_argument for any other number of components, and unless the rule
   * has more than N latitudes and more than 2 N longitudes.
   */
  Coefficients
  project(const DoFHandler          &dof_handler,
          const GaussRectangleRule  &rule,
          const dealii::Function<3> &function,
          double                     radius = 1);

  /**
   * Return the scalar whose surface gradient is the tangential part of @p function that
   * project() drops, up to the degree N of @p dof_handler. The function is evaluated at
   * the points of @p rule on the sphere of the given @p radius, and the gradient is that
   * on the same sphere.
   *
   * Throw std::invalid_argument unless the function has three Cartesian components, and
   * the rule has more than N latitudes and more than 2 N longitudes.
   */
  Coefficients
  project_potential(const DoFHandler          &dof_handler,
                    const GaussRectangleRule  &rule,
                    const dealii::Function<3> &function,
                    double                     radius = 1);

  /**
   * Return the mean of @p function over the sphere of the given @p radius, integrated by
   * @p rule. Throw std::invalid_argument unless the function has one component.
   */
  double
  compute_mean_value(const GaussRectangleRule  &rule,
                     const dealii::Function<3> &function,
                     double                     radius = 1);

  /**
   * Return a norm of the difference between an expansion and a function. The norm
   * measures the Euclidean length of the difference at each point, and takes surface
   * gradients. Throw std::invalid_argument for a function or a norm other than those
   * below.
   *
   * @param coefficients The expansion is taken for a flow if @p function has three
   *   components, and for a scalar with mean zero if @p function has one.
   * @param function The function has one component or three Cartesian components. It must
   *   provide gradients for the H1 norms.
   * @param quadrature The points and weights, such as those of a QGaussRectangle, decide
   *   the sphere over which the norm is taken.
   * @param norm The norm is `L1_norm`, `L2_norm`, `H1_seminorm`, `H1_norm`, or
   *   `Linfty_norm`, which is the maximum over the quadrature points.
   */
  double
  integrate_difference(const Coefficients           &coefficients,
                       const dealii::Function<3>    &function,
                       const dealii::Quadrature<3>  &quadrature,
                       dealii::VectorTools::NormType norm);
} // namespace SphereFlow::VectorTools

#endif
