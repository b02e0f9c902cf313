#ifndef sphereflow_problem_spectral_snapshot_h
#define sphereflow_problem_spectral_snapshot_h

#include <sphereflow/equations/navier_stokes.h>
#include <sphereflow/postprocess/interface.h>

// These functions compute what a Postprocess::Snapshot says of a spectral flow. All ranks
// call each function together.
namespace SphereFlow
{
  Postprocess::Budget
  spectral_budget(NavierStokes       &equations,
                  double              time,
                  const Coefficients &flow,
                  const Coefficients &force);

  /**
   * Fill in the pressure and the advection of the flow of @p snapshot, as far as @p needs
   * asks for them. The pressure belongs to the force at @p time.
   */
  void
  add_derived_fields(NavierStokes             &equations,
                     double                    time,
                     const Postprocess::Needs &needs,
                     Postprocess::Snapshot    &snapshot);
} // namespace SphereFlow

#endif
