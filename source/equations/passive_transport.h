#ifndef sphereflow_equations_passive_transport_h
#define sphereflow_equations_passive_transport_h

#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/equations/passengers.h>

#include "harmonics/products/products.h"
#include "time_stepping/extended_system.h"

namespace SphereFlow
{
  /**
   * PassiveTransport joins a flow and its Passengers into one system. The blocks of a
   * state are the flow and each tracer, and the particles are the tail. With a
   * divergence, the tail ends with the change of each tracer's coefficient of degree 0.
   * Tracers and particles are scaled to the size of the initial flow, so that one error
   * test holds them all to the same relative tolerance.
   */
  class PassiveTransport : public TimeStepping::ExtendedSystem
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

    Passengers
    passengers_of(const Vector &state) const;

    void
    linearize(const Vector &u) override;

  private:
    void
    compute_remainder(double time, const Vector &u, Vector &result) override;

    /**
     * Apply the exact Jacobian of the flow and the tracers. The particles are left out,
     * since they are not stiff and so need no Jacobian.
     */
    void
    compute_remainder_jacobian(const Vector &v, Vector &result) override;

    /**
     * Add the change of the tracers in @p u by the gradient part, and set that of their
     * means.
     */
    void
    add_transport_by_gradient_part(const Vector &u, Vector &result);

    /** Return the index of the first tracer's mean in a state of rank 0. */
    std::size_t
    means_index() const
    {
      return tail_index() + 3 * initial.particles.size();
    }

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
