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
    /** All ranks call it, with their part of the inner system's state. */
    using Integrand = std::function<Vector(double time, const Vector &inner_state)>;

    /** The weights make errors of the integrals comparable to those of the state. */
    SystemWithIntegrals(System       &inner,
                        Integrand     integrand,
                        const Vector &integral_weights);

    /** With all integrals zero. */
    Vector
    extend(const Vector &inner_state) const;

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

    /** A state from its parts; only rank 0 looks at the second. */
    Vector
    join(const Vector &inner_state, const double *integral_values) const;

    const Integrand integrand;
  };
} // namespace SphereFlow::TimeStepping

#endif
