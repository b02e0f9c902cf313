#ifndef sphereflow_base_mpi_session_h
#define sphereflow_base_mpi_session_h

#include <sphereflow/communicator.h>

#include <deal.II/base/mpi.h>

#include <memory>
#include <string>

namespace SphereFlow
{
  /** MPI for the program. A serial run spares the time that starting it takes. */
  class MPISession
  {
  public:
    /** Starts MPI if a launcher such as mpirun started this process. */
    MPISession(int &argc, char **&argv);

    ~MPISession();

    /** Throws ExcBadInput if a build without MPI was started as one of several ranks. */
    void
    check_launch() const;

    /** Start it in any case, as HDF5 needs. */
    void
    start();

    const Communicator &
    get_communicator() const
    {
      return world;
    }

    /**
     * Print an error once, whether one rank has it or all. If other ranks have not met it
     * and would wait for ever, end them with the status; otherwise return.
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
    /** Apart from the traffic of the computation. */
    MPI_Comm errors = MPI_COMM_NULL;
#endif
  };
} // namespace SphereFlow

#endif
