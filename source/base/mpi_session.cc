#include "base/mpi_session.h"

#include <deal.II/base/mpi.h>

#include "base/parts.h"
#include "base/stopwatch.h"

#include <iostream>
#include <thread>

namespace SphereFlow
{
  MPISession::MPISession(int &argc, char **&argv)
    : argc(argc)
    , argv(argv)
  {}


  MPISession::~MPISession()
  {
#ifdef SPHEREFLOW_WITH_MPI
    if (mpi)
      MPI_Comm_free(&errors);
#endif
  }


  void
  MPISession::join_launch()
  {
    if (launch.has_peers)
      Parts::mpi.require("A run on several ranks");
    if (launch.is_rank && Parts::mpi.is_on())
      start();
  }


  void
  MPISession::start()
  {
    if (mpi)
      return;
    // PETSc, which deal.II starts too, gets only the program's name, since it would take
    // the program's options for its own.
    int n_arguments = std::min(argc, 1);
    mpi = std::make_unique<dealii::Utilities::MPI::MPI_InitFinalize>(n_arguments, argv);

#ifdef SPHEREFLOW_WITH_MPI
    world = Communicator(MPI_COMM_WORLD);
    MPI_Comm_dup(MPI_COMM_WORLD, &errors);
#endif
  }


  void
  MPISession::report_error(const std::string &message, [[maybe_unused]] const int status)
  {
    int all_failed = 1;
#ifdef SPHEREFLOW_WITH_MPI
    if (world.n_ranks() > 1)
      {
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Ibarrier(errors, &request);
        // If several ranks fail without the rest, the lowest gives up first, so that it
        // alone prints the error.
        const double patience = 2 + std::log2(1. + world.rank());
        for (const Stopwatch waited; MPI_Test(&request, &all_failed, MPI_STATUS_IGNORE),
                                     all_failed == 0 && waited.seconds() < patience;)
          std::this_thread::sleep_for(std::chrono::milliseconds(2));
      }
#endif
    if (world.rank() == 0 || all_failed == 0)
      std::cerr << "Error: " << message << std::endl;

#ifdef SPHEREFLOW_WITH_MPI
    if (all_failed == 0)
      MPI_Abort(MPI_COMM_WORLD, status);
#endif
  }
} // namespace SphereFlow
