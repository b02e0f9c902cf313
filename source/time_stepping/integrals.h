#ifndef sphereflow_time_stepping_integrals_h
#define sphereflow_time_stepping_integrals_h


#include "time_stepping/extended_system.h"

#include <functional>

namespace SphereFlow::TimeStepping
{
  /**
   * A SystemWithIntegrals is an inner system followed by unknowns that integrate
   * functions of its solution over time, under the same error control. The steps are far
   * too long for a quadrature over their ends. The integrals are the tail of the
   * ExtendedSystem.
   */
  class SystemWithIntegrals : public ExtendedSystem
  {
  public:
    /**
     * An Integrand writes the functions that are integrated into `values`. All ranks call
     * it together, each with its part of the inner system's state and with room for all
     * values, but only the values of rank 0 are used.
     */
    using Integrand =
      std::function<void(double time, const Vector &inner_state, double *values)>;

    /**
     * Add one integral for each of the @p integral_weights, which make the errors of the
     * integrals comparable to those of the state.
     */
    SystemWithIntegrals(System       &inner,
                        Integrand     integrand,
                        const Vector &integral_weights);

    /** Return the state that has @p values as its inner state, and all integrals zero. */
    Vector
    extend(const Vector &values) const;

    std::size_t
    first_integral() const
    {
      return tail_index();
    }

    void
    linearize(const Vector &u) override;

    void
    precondition(double alpha, double beta, const Vector &v, Vector &result) override;

    double
    norm(const Vector &error) const override;

  private:
    void
    compute_remainder(double time, const Vector &u, Vector &result) override;

    /**
     * Apply the Jacobian of the inner system alone. The integrands are left out, since
     * they feed back into nothing.
     */
    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    const Integrand integrand;
    Vector          inner_state;
    Vector          inner_result;

    /**
     * The integrand writes here on all ranks but rank 0, which alone has the integrals in
     * its state.
     */
    std::vector<double> unused_values;
  };
} // namespace SphereFlow::TimeStepping

#endif
