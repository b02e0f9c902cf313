#ifndef sphereflow_discretization_coefficients_h
#define sphereflow_discretization_coefficients_h

#include <sphereflow/discretization/dof_handler.h>

#include <deal.II/lac/vector.h>

#include <complex>
#include <functional>

namespace SphereFlow
{
  /**
   * A vector together with its DoFHandler: the coefficients of Z_lm of a flow, or those
   * of Y_lm of a scalar with mean zero. Objects of different degrees mix freely, as
   * expansions whose higher coefficients are zero.
   *
   * @code
   *   Coefficients flow(31);
   *   flow.set(1, 0, 2.);          // eastward rigid rotation
   *   flow.set(5, 4, {0., 0.1});   // and a wave
   * @endcode
   */
  class Coefficients
  {
  public:
    /** Zero. */
    explicit Coefficients(unsigned int degree = 1);

    Coefficients(const DoFHandler &dof_handler, dealii::Vector<double> values);

    unsigned int
    degree() const
    {
      return dof_handler.get_degree();
    }

    const DoFHandler &
    get_dof_handler() const
    {
      return dof_handler;
    }

    const dealii::Vector<double> &
    get_vector() const
    {
      return values;
    }

    /** The coefficient for m >= 0, or zero if there is none. */
    std::complex<double>
    operator()(unsigned int l, unsigned int m) const;

    /** The imaginary part is dropped for m = 0. */
    void
    set(unsigned int l, unsigned int m, std::complex<double> value);

    /** Add the degrees of `factor * other` that this object has. */
    void
    add(double factor, const Coefficients &other);

    /**
     * Cut off at a lower degree, or filled up with zeros to a higher one. Cutting off is
     * both the L2 projection Pi_N and the Stokes projection, as Z_lm are the Stokes
     * operator's eigenfunctions.
     */
    Coefficients
    truncated(unsigned int degree) const;

    /** With each coefficient of degree l multiplied by `factor(l)`. */
    Coefficients
    scaled(const std::function<double(unsigned int l)> &factor) const;

  private:
    DoFHandler             dof_handler;
    dealii::Vector<double> values;
  };


  /** lambda_l, the eigenvalue of minus the Laplacian on the unit sphere. */
  inline double
  eigenvalue(const unsigned int l)
  {
    return l * (l + 1.);
  }

  Coefficients
  vorticity_of(const Coefficients &flow, double radius);

  /** Psi of `u = x cross Grad Psi`, with the unit normal x. */
  Coefficients
  stream_function_of(const Coefficients &flow, double radius);

  Coefficients
  flow_with_vorticity(const Coefficients &vorticity, double radius);

  Coefficients
  flow_with_stream_function(const Coefficients &stream_function, double radius);
} // namespace SphereFlow

#endif
