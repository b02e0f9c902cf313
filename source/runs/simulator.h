#ifndef sphereflow_runs_simulator_h
#define sphereflow_runs_simulator_h

#include <sphereflow/communicator.h>
#include <sphereflow/reporter.h>

#include "parameters/parameters.h"

namespace SphereFlow
{
  /**
   * Do what the @p parameters ask for; or, with @p only_validate, check them and their
   * files and write nothing. The function @p start_mpi is called if the output needs MPI.
   * If there is a @p screen, it takes the messages in the place of the standard output.
   * All ranks of @p communicator must call this function together.
   *
   * Throw ExcBadInput if the input is wrong, and ExcRunFailed if the run cannot go on.
   */
  void
  simulate(const Parameters            &parameters,
           const Communicator          &communicator,
           const std::function<void()> &start_mpi,
           bool                         only_validate,
           const Reporter              &screen = {});
} // namespace SphereFlow

#endif
