#ifndef sphereflow_base_mpi_session_h
#define sphereflow_base_mpi_session_h

#include <sphereflow/communicator.h>

#include <deal.II/base/mpi.h>

#include "base/launch.h"

#include <memory>
#include <string>

namespace SphereFlow
{
  /**
   * An MPISession starts and ends MPI for the program. Only runs start it, and a serial
   * run goes without if it can, which spares the time that starting takes.
   */
  class MPISession
  {
  public:
    MPISession(int &argc, char **&argv);

    ~MPISession();

    /**
     * Start MPI if this process is a rank. Throw ExcBadInput if a build without MPI is
     * one of several.
     */
    void
    join_launch();

    /** Start MPI unless it is running already, even without a launcher, as HDF5 needs. */
    void
    start();

    const Communicator &
    get_communicator() const
    {
      return world;
    }

    /**
     * Print the error @p message once, whether one rank has met the error or all have. If
     * other ranks have not met it and would wait for ever, end all ranks with the exit
     * @p status; otherwise return.
     */
    void
    report_error(const std::string &message, int status);

    const Launch launch = Launch::find();

  private:
    int                                                      &argc;
    char                                                   **&argv;
    std::unique_ptr<dealii::Utilities::MPI::MPI_InitFinalize> mpi;
    Communicator                                              world;

#ifdef SPHEREFLOW_WITH_MPI
    /** This communicator keeps report_error() apart from the computation's traffic. */
    MPI_Comm errors = MPI_COMM_NULL;
#endif
  };
} // namespace SphereFlow

#endif
