#ifndef sphereflow_runs_simulator_h
#define sphereflow_runs_simulator_h

#include <sphereflow/communicator.h>

#include "parameters/parameters.h"

namespace SphereFlow
{
  /**
   * Do what the parameters ask for; or, with @p only_validate, check them and their files
   * and write nothing. Throws ExcBadInput or ExcRunFailed.
   */
  void
  simulate(const Parameters   &parameters,
           const Communicator &communicator,
           bool                only_validate);
} // namespace SphereFlow

#endif
