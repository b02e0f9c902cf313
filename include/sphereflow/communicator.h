#ifndef sphereflow_communicator_h
#define sphereflow_communicator_h

#include <sphereflow/config.h>

#ifdef SPHEREFLOW_WITH_MPI
#  include <mpi.h>
#else
#  include <deal.II/base/mpi.h> // for MPI_Comm, or its stand-in
#endif

#include <cstddef>

namespace SphereFlow
{
  /** A deal.II without MPI has stand-ins for these, in its own namespace or outside. */
  namespace MPINames
  {
#ifndef SPHEREFLOW_WITH_MPI
    using namespace dealii;
#endif
    using Comm = MPI_Comm;

    inline Comm
    self()
    {
      return MPI_COMM_SELF;
    }
  } // namespace MPINames


  /**
   * The ranks that share a computation. The default is this process alone, and never
   * calls MPI, so serial programs need not initialise it.
   */
  class Communicator
  {
  public:
    Communicator() = default;

    /**
     * Only collective calls are made on it, so it may carry other messages too. In a
     * build without MPI, one with several ranks throws ExcBadInput.
     */
    explicit Communicator(MPINames::Comm communicator);

    unsigned int
    rank() const
    {
      return this_rank;
    }

    unsigned int
    n_ranks() const
    {
      return size;
    }

    MPINames::Comm
    get() const
    {
      return communicator;
    }

    /** Replace each value by its sum over the ranks. */
    void
    sum(double *values, std::size_t n_values) const;

    double
    sum(double value) const;

    double
    max(double value) const;

    /** Wait for all ranks. */
    void
    barrier() const;

  private:
    MPINames::Comm communicator = MPINames::self();
    unsigned int   this_rank    = 0;
    unsigned int   size         = 1;
  };
} // namespace SphereFlow

#endif
