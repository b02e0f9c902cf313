#ifndef sphereflow_base_mpi_session_h
#define sphereflow_base_mpi_session_h

#include <sphereflow/communicator.h>

#include <deal.II/base/mpi.h>

#include <memory>
#include <string>

namespace SphereFlow
{
  /**
   * An MPISession starts and ends MPI for the program. A serial run goes without MPI if
   * it can, and so spares the time that starting it takes.
   */
  class MPISession
  {
  public:
    /** Start MPI if a launcher such as mpirun has started this process. */
    MPISession(int &argc, char **&argv);

    ~MPISession();

    /** Throw ExcBadInput if a build without MPI was started as one of several ranks. */
    void
    check_launch() const;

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

  private:
    int                                                      &argc;
    char                                                   **&argv;
    std::unique_ptr<dealii::Utilities::MPI::MPI_InitFinalize> mpi;
    Communicator                                              world;
    bool                                                      has_peers = false;

#ifdef SPHEREFLOW_WITH_MPI
    /** This communicator keeps report_error() apart from the computation's traffic. */
    MPI_Comm errors = MPI_COMM_NULL;
#endif
  };
} // namespace SphereFlow

#endif
