#ifndef sphereflow_time_stepping_corrector_h
#define sphereflow_time_stepping_corrector_h

#include <sphereflow/time_stepping/system.h>

#include <memory>

namespace SphereFlow::TimeStepping
{
  /** A Corrector solves the equation of an implicit step with NOX. */
  class Corrector
  {
  public:
    explicit Corrector(System &system);

    ~Corrector();

    /**
     * Solve `u = base + gamma (L u + N(time, u))` from the guess in @p u, until about
     * @p error is left in the norm of the system. Return whether a few Newton steps were
     * enough.
     */
    bool
    solve(double time, double gamma, const Vector &base, double error, Vector &u);

  private:
    class Implementation;
    std::unique_ptr<Implementation> implementation;
  };
} // namespace SphereFlow::TimeStepping

#endif
