#include "program/mpi_session.h"

#include <deal.II/base/mpi.h>

#include "stopwatch.h"

#include <iostream>
#include <thread>

namespace SphereFlow
{
  MPISession::MPISession(int &argc, char **&argv)
    : argc(argc)
    , argv(argv)
  {
    for (const char *variable :
         {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK", "PMI_RANK"})
      if (std::getenv(variable) != nullptr)
        start();
  }


  MPISession::~MPISession()
  {
    if (mpi)
      dealii::Utilities::MPI::free_communicator(errors);
  }


  void
  MPISession::start()
  {
    if (mpi)
      return;
    // PETSc, which deal.II starts too, would take the program's options for its own.
    int n_arguments = std::min(argc, 1);
    mpi   = std::make_unique<dealii::Utilities::MPI::MPI_InitFinalize>(n_arguments, argv);
    world = Communicator(MPI_COMM_WORLD);
    errors = dealii::Utilities::MPI::duplicate_communicator(MPI_COMM_WORLD);
  }


  void
  MPISession::report_error(const std::string &message, const int status)
  {
    int all_failed = 1;
    if (world.n_ranks() > 1)
      {
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Ibarrier(errors, &request);
        // Of several ranks that fail without the rest, the lowest gives up first.
        const double patience = 2 + std::log2(1. + world.rank());
        for (const Stopwatch waited; MPI_Test(&request, &all_failed, MPI_STATUS_IGNORE),
                                     all_failed == 0 && waited.seconds() < patience;)
          std::this_thread::sleep_for(std::chrono::milliseconds(2));
      }
    if (world.rank() == 0 || all_failed == 0)
      std::cerr << "Error: " << message << std::endl;
    if (all_failed == 0)
      MPI_Abort(MPI_COMM_WORLD, status);
  }
} // namespace SphereFlow
