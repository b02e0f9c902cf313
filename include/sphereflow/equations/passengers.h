#ifndef sphereflow_equations_passengers_h
#define sphereflow_equations_passengers_h

#include <sphereflow/discretization/coefficients.h>

#include <deal.II/base/point.h>

#include <string>
#include <vector>

namespace SphereFlow
{
  /**
   * A Tracer is a scalar q that the flow carries and that diffuses, by the equation
   * `dq/dt + (u.Grad) q = diffusivity Laplace q`.
   */
  struct Tracer
  {
    /** The tracer appears under this name in the output. */
    std::string name;

    /** The diffusivity has the unit of a squared length over a time. */
    double diffusivity;

    /** The mean of q over the sphere changes only if the velocity has a divergence. */
    double mean;

    /** The deviation holds the coefficients of the scalar q less its mean. */
    Coefficients deviation;
  };

  /** Passengers are what a flow carries along without being affected by them. */
  struct Passengers
  {
    /** Return whether there are neither tracers nor particles. */
    bool
    empty() const
    {
      return tracers.empty() && particles.empty();
    }

    /** The flow carries each of these tracers independently of the others. */
    std::vector<Tracer> tracers;

    /**
     * The particles move with the flow. Their positions are points of the unit sphere,
     * whatever the radius of the model.
     */
    std::vector<dealii::Point<3>> particles;
  };
} // namespace SphereFlow

#endif
