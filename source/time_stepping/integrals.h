#ifndef sphereflow_time_stepping_integrals_h
#define sphereflow_time_stepping_integrals_h


#include "time_stepping/extended_system.h"

#include <functional>

namespace SphereFlow::TimeStepping
{
  /**
   * A system followed by unknowns that integrate functions of its solution over time,
   * under the same error control. Steps are far too long for a quadrature over their
   * ends. The integrals are the tail.
   */
  class SystemWithIntegrals : public ExtendedSystem
  {
  public:
    /** All ranks call it, with their part of the inner system's state and room for all
     * values. */
    using Integrand =
      std::function<void(double time, const Vector &inner_state, double *values)>;

    /** The weights make errors of the integrals comparable to those of the state. */
    SystemWithIntegrals(System       &inner,
                        Integrand     integrand,
                        const Vector &integral_weights);

    /** A state of the inner system, with all integrals zero. */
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

    /** Leaves out the integrands, which feed back into nothing. */
    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    const Integrand integrand;
    Vector          inner_state;
    Vector          inner_result;
    /** Only rank 0 has the integrals in its state. */
    std::vector<double> unused_values;
  };
} // namespace SphereFlow::TimeStepping

#endif
