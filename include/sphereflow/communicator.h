#ifndef sphereflow_communicator_h
#define sphereflow_communicator_h

#include <mpi.h>

#include <cstddef>

namespace SphereFlow
{
  /**
   * The ranks that share a computation. The default is this process alone, and never
   * calls MPI, so serial programs need not initialise it.
   */
  class Communicator
  {
  public:
    Communicator() = default;

    explicit Communicator(MPI_Comm communicator);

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

    MPI_Comm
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
    MPI_Comm     communicator = MPI_COMM_SELF;
    unsigned int this_rank    = 0;
    unsigned int size         = 1;
  };
} // namespace SphereFlow

#endif
