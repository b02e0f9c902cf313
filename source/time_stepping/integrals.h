#ifndef sphereflow_time_stepping_integrals_h
#define sphereflow_time_stepping_integrals_h

#include <sphereflow/time_stepping/system.h>

#include <functional>

namespace SphereFlow::TimeStepping
{
  /**
   * A system followed by unknowns that integrate functions of its solution over time,
   * under the same error control. Steps are far too long for a quadrature over their
   * ends. Rank 0 holds the integrals.
   */
  class SystemWithIntegrals : public System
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

    Vector
    inner_part(const Vector &state) const;

    /** On every rank. */
    Vector
    integrals(const Vector &state) const;

    void
    linearize(const Vector &u) override;

    void
    precondition(double alpha, double beta, const Vector &v, Vector &result) override;

    double
    norm(const Vector &error) const override;

    double
    magnitude(const Vector &u) const override;

    double
    next_kink(double time) const override;

    Vector
    gather(const Vector &local) const override;

    Vector
    scatter(const Vector &whole) const override;

  private:
    void
    compute_remainder(double time, const Vector &u, Vector &result) override;

    /** Leaves out the integrands, which feed back into nothing. */
    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    /** A state from its parts; only rank 0 looks at the second. */
    Vector
    join(const Vector &inner_state, const double *integral_values) const;

    System           &inner;
    const Integrand   integrand;
    const std::size_t n_integrals;
  };
} // namespace SphereFlow::TimeStepping

#endif
