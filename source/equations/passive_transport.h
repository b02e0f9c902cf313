#ifndef sphereflow_equations_passive_transport_h
#define sphereflow_equations_passive_transport_h

#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/equations/passengers.h>

#include "harmonics/products.h"

namespace SphereFlow
{
  /**
   * A flow and its Passengers as one system. A state is the flow, then each tracer, then,
   * on rank 0, the particles. Tracers and particles are scaled to the size of the initial
   * flow, so that one error test holds them all to the same relative tolerance.
   */
  class PassiveTransport : public TimeStepping::System
  {
  public:
    using Vector = TimeStepping::Vector;

    PassiveTransport(NavierStokes       &flow,
                     const Coefficients &initial_flow,
                     const Passengers   &initial_passengers);

    const Vector &
    get_initial_state() const
    {
      return initial_state;
    }

    /** The state of the flow alone. */
    Vector
    flow_of(const Vector &state) const;

    Passengers
    passengers_of(const Vector &state) const;

    void
    linearize(const Vector &u) override;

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

    /** Exact but for the particles, which are not stiff and so need none. */
    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    /** Part 0 is the flow, and part k + 1 is tracer k. */
    Vector
    part(const Vector &state, std::size_t index) const;

    /** Where the particles start, on rank 0. */
    std::size_t
    particle_index() const;

    NavierStokes        &flow;
    Harmonics::Products &products;
    const Passengers     initial;
    std::vector<double>  tracer_scales;
    double               particle_scale = 0;
    Vector               initial_state;

    Vector           base;
    Harmonics::Field base_velocity;
    Harmonics::Field velocity;
  };
} // namespace SphereFlow

#endif
