#ifndef sphereflow_discretization_coefficients_h
#define sphereflow_discretization_coefficients_h

#include <sphereflow/discretization/dof_handler.h>

#include <deal.II/lac/vector.h>

#include <complex>
#include <functional>

namespace SphereFlow
{
  /**
   * A Coefficients object is an expansion in spherical harmonics: a vector together with
   * its DoFHandler. It holds either the coefficients of the vector harmonics Z_lm of a
   * flow, or those of the scalar harmonics Y_lm of a scalar with mean zero. Both bases
   * are orthonormal on the unit sphere, so the coefficients have the unit of the field.
   *
   * Objects of different degrees mix freely, as expansions whose higher coefficients are
   * zero. An object holds all of its coefficients, so no function communicates with other
   * MPI ranks.
   *
   * @code
   *   Coefficients
   *   make_flow()
   *   {
   *     Coefficients flow(31);
   *     flow.set(1, 0, 2.);        // This is an eastward rigid rotation.
   *     flow.set(5, 4, {0., 0.1}); // This is a wave on top of the rotation.
   *     return flow;
   *   }
   * @endcode
   */
  class Coefficients
  {
  public:
    /**
     * Make an expansion up to @p degree whose coefficients are all zero. Throw
     * std::invalid_argument if @p degree is 0.
     */
    explicit Coefficients(unsigned int degree = 1);

    /**
     * Make the expansion whose unknowns are @p values, in the numbering of
     * @p dof_handler, which is copied. Throw std::invalid_argument unless there is
     * exactly one value for each unknown.
     */
    Coefficients(const DoFHandler &dof_handler, dealii::Vector<double> values);

    /** Return the highest degree N that the expansion has room for. */
    unsigned int
    degree() const
    {
      return dof_handler.get_degree();
    }

    /** Return the numbering of the entries of get_vector(). */
    const DoFHandler &
    get_dof_handler() const
    {
      return dof_handler;
    }

    /** Return the real unknowns, in the numbering of get_dof_handler(). */
    const dealii::Vector<double> &
    get_vector() const
    {
      return values;
    }

    /**
     * Return the coefficient of degree @p l and order @p m. The result is zero if the
     * expansion has no such coefficient, that is for `l = 0`, `l > N` or `m > l`.
     */
    std::complex<double>
    operator()(unsigned int l, unsigned int m) const;

    /**
     * Set the coefficient of degree @p l and order @p m to @p value. The imaginary part
     * is dropped for `m = 0`, since the field is real. Throw std::out_of_range unless
     * `1 <= l <= N` and `m <= l`.
     */
    void
    set(unsigned int l, unsigned int m, std::complex<double> value);

    /**
     * Add @p factor times @p other to this expansion. The degree of this object does not
     * change, so any higher degrees of @p other are dropped.
     */
    void
    add(double factor, const Coefficients &other);

    /**
     * Return a copy that is cut off at @p degree, or filled up to it with zeros. Cutting
     * off is both the L2 projection Pi_N and the Stokes projection, since the Z_lm are
     * the eigenfunctions of the Stokes operator. Throw std::invalid_argument if @p degree
     * is 0.
     */
    Coefficients
    truncated(unsigned int degree) const;

    /**
     * Return a copy in which each coefficient of degree l is multiplied by `factor(l)`.
     * The function @p factor is called once for each l from 1 to N.
     */
    Coefficients
    scaled(const std::function<double(unsigned int l)> &factor) const;

  private:
    DoFHandler             dof_handler;
    dealii::Vector<double> values;
  };


  /**
   * Return `lambda_l = l (l + 1)`, the eigenvalue of minus the Laplacian on the unit
   * sphere for the harmonics of degree @p l.
   */
  inline double
  eigenvalue(const unsigned int l)
  {
    return l * (l + 1.);
  }

  /**
   * Return the relative vorticity of @p flow on a sphere of the positive @p radius. The
   * result is a scalar of the same degree, with the unit of a velocity over a length.
   */
  Coefficients
  vorticity_of(const Coefficients &flow, double radius);

  /**
   * Return the stream function Psi of @p flow on a sphere of the positive @p radius, so
   * that `u = x cross Grad Psi` with the outward unit normal x. The result is a scalar of
   * the same degree, with the unit of a velocity times a length.
   */
  Coefficients
  stream_function_of(const Coefficients &flow, double radius);

  /**
   * Return the flow that has the relative @p vorticity on a sphere of the positive
   * @p radius. This function is the inverse of vorticity_of().
   */
  Coefficients
  flow_with_vorticity(const Coefficients &vorticity, double radius);

  /**
   * Return the flow that has the @p stream_function on a sphere of the positive
   * @p radius. This function is the inverse of stream_function_of().
   */
  Coefficients
  flow_with_stream_function(const Coefficients &stream_function, double radius);
} // namespace SphereFlow

#endif
