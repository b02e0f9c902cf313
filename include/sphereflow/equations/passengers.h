#ifndef sphereflow_equations_passengers_h
#define sphereflow_equations_passengers_h

#include <sphereflow/discretization/coefficients.h>

#include <deal.II/base/point.h>

#include <string>
#include <vector>

namespace SphereFlow
{
  /** A scalar q with `dq/dt + (u.Grad) q = diffusivity Laplace q`. */
  struct Tracer
  {
    std::string name;
    double      diffusivity;
    /** It never changes. */
    double       mean;
    Coefficients deviation;
  };

  /** What a flow carries without being affected. */
  struct Passengers
  {
    bool
    empty() const
    {
      return tracers.empty() && particles.empty();
    }

    std::vector<Tracer> tracers;
    /** Points of the unit sphere. */
    std::vector<dealii::Point<3>> particles;
  };
} // namespace SphereFlow

#endif
