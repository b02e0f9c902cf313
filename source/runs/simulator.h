#ifndef sphereflow_runs_simulator_h
#define sphereflow_runs_simulator_h

#include <sphereflow/communicator.h>
#include <sphereflow/reporter.h>

#include "parameters/parameters.h"

namespace SphereFlow
{
  /**
   * Do what the parameters ask for; or, with @p only_validate, check them and their files
   * and write nothing. @p start_mpi is called if the output needs it. Throws ExcBadInput
   * or ExcRunFailed.
   */
  void
  simulate(const Parameters            &parameters,
           const Communicator          &communicator,
           const std::function<void()> &start_mpi,
           bool                         only_validate,
           const Reporter              &screen = {});
} // namespace SphereFlow

#endif
