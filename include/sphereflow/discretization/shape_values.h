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
   * ShapeValues evaluates the basis functions at one point of the unit sphere, in the
   * role of dealii::FEValues. Call reinit() before asking for any value. All vectors have
   * Cartesian components, and x stands for the outward unit normal.
   *
   * The vector harmonics are formed as in section 4.2 of the paper, from scalar
   * harmonics, Clebsch-Gordan coefficients and the covariant basis vectors. This method
   * shares nothing with the fast transforms, and so serves as their check. It works in
   * extended precision and without factorials, and therefore at any degree.
   *
   * @code
   *   #include <sphereflow/discretization/coefficients.h>
   *
   *   dealii::Tensor<1, 3>
   *   velocity_of(const Coefficients &flow, const dealii::Point<3> &point)
   *   {
   *     ShapeValues shape_values(flow.get_dof_handler());
   *     shape_values.reinit(point);
   *
   *     dealii::Tensor<1, 3> velocity;
   *     for (std::size_t i = 0; i < flow.get_dof_handler().n_dofs(); ++i)
   *       velocity += flow.get_vector()[i] * shape_values.shape_value(i);
   *     return velocity;
   *   }
   * @endcode
   */
  class ShapeValues
  {
  public:
    /** A ComplexVector holds the three Cartesian components of a vector harmonic. */
    using ComplexVector = dealii::Tensor<1, 3, std::complex<double>>;

    /**
     * Prepare for the basis functions up to the degree N of @p dof_handler, which is
     * copied.
     */
    explicit ShapeValues(const DoFHandler &dof_handler);

    /**
     * Compute the harmonics in the direction of @p point, which must not be the origin.
     * The work is O(N^2).
     */
    void
    reinit(const dealii::Point<3> &point);

    /**
     * Return the real flow that the unknown with the index @p dof_index multiplies, which
     * is `Z_l0`, `2 Re Z_lm` or `-2 Im Z_lm`. Throw std::out_of_range if there is no such
     * unknown.
     */
    dealii::Tensor<1, 3>
    shape_value(std::size_t dof_index) const;

    /**
     * Return the scalar harmonic Y_lm of degree @p l and order @p m, which is orthonormal
     * and has the Condon-Shortley phase. The order may be negative, and the result is
     * zero if `|m| > l`. Otherwise a degree above N + 1 throws std::out_of_range.
     */
    std::complex<double>
    y(int l, int m) const;

    /**
     * Return the surface gradient `Grad Y_lm`, for a degree @p l from 0 to N and an order
     * @p m from -l to l.
     */
    ComplexVector
    grad_y(int l, int m) const;

    /**
     * Return `x cross Grad Y_lm`, for a degree @p l from 0 to N + 1 and an order @p m
     * from -l to l.
     */
    ComplexVector
    x_cross_grad_y(int l, int m) const;

    /**
     * Return the basis function `Z_lm = -x cross Grad Y_lm / sqrt(lambda_l)`, for a
     * degree @p l from 1 to N + 1 and an order @p m from -l to l.
     */
    ComplexVector
    z(int l, int m) const;

    /**
     * Return the vorticity vector `Vort Z_lm = sqrt(lambda_l) Y_lm x`, for a degree @p l
     * from 1 to N + 1 and an order @p m from -l to l.
     */
    ComplexVector
    vort_z(int l, int m) const;

  private:
    /**
     * Return `sum_q C^{l,m}_{j,m-q,1,q} Y_{j,m-q} e_q`, with the Clebsch-Gordan
     * coefficients C and the covariant basis vectors e_q.
     */
    ComplexVector
    coupled(int l, int m, int j) const;

    DoFHandler           dof_handler;
    dealii::Tensor<1, 3> normal;

    /** The entry `[l][m]` holds Y_lm at the current point. */
    std::vector<std::vector<std::complex<double>>> harmonics;
  };
} // namespace SphereFlow

#endif
