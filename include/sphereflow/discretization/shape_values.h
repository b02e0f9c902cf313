#ifndef sphereflow_discretization_shape_values_h
#define sphereflow_discretization_shape_values_h

#include <sphereflow/discretization/dof_handler.h>

#include <deal.II/base/point.h>
#include <deal.II/base/tensor.h>

#include <complex>
#include <vector>

namespace SphereFlow
{
  /**
   * The basis functions at a point of the unit sphere, in the role of dealii::FEValues.
   *
   * The vector harmonics are formed as in section 4.2 of the paper, from scalar ones,
   * Clebsch-Gordan coefficients and the covariant basis vectors. That shares nothing with
   * the fast transforms, which makes it their check. It works in extended precision and
   * without factorials, and so at any degree.
   *
   * @code
   *   ShapeValues shape_values(flow.get_dof_handler());
   *   shape_values.reinit(point);
   *   for (std::size_t i = 0; i < flow.get_dof_handler().n_dofs(); ++i)
   *     velocity += flow.get_vector()[i] * shape_values.shape_value(i);
   * @endcode
   */
  class ShapeValues
  {
  public:
    using ComplexVector = dealii::Tensor<1, 3, std::complex<double>>;

    explicit ShapeValues(const DoFHandler &dof_handler);

    /** Move to the direction of a point. */
    void
    reinit(const dealii::Point<3> &point);

    /** The flow that an unknown multiplies: Z_l0, `2 Re Z_lm` or `-2 Im Z_lm`. */
    dealii::Tensor<1, 3>
    shape_value(std::size_t dof_index) const;

    /**
     * Orthonormal, with the Condon-Shortley phase, for l up to N + 1; zero if |m| > l.
     */
    std::complex<double>
    y(int l, int m) const;

    ComplexVector
    grad_y(int l, int m) const;

    ComplexVector
    x_cross_grad_y(int l, int m) const;

    /** `Z_lm = -x cross Grad Y_lm / sqrt(lambda_l)` */
    ComplexVector
    z(int l, int m) const;

    /** `Vort Z_lm = sqrt(lambda_l) Y_lm x` */
    ComplexVector
    vort_z(int l, int m) const;

  private:
    /** `sum_q C^{l,m}_{j,m-q,1,q} Y_{j,m-q} e_q` */
    ComplexVector
    coupled(int l, int m, int j) const;

    DoFHandler           dof_handler;
    dealii::Tensor<1, 3> normal;
    /** Y_lm at `[l][m]`. */
    std::vector<std::vector<std::complex<double>>> harmonics;
  };
} // namespace SphereFlow

#endif
