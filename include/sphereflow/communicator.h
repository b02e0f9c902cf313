#ifndef sphereflow_communicator_h
#define sphereflow_communicator_h

#include <sphereflow/config.h>

#ifdef SPHEREFLOW_WITH_MPI
#  include <mpi.h>
#else
#  include <deal.II/base/mpi.h> // This header has MPI_Comm, or its stand-in.
#endif

#include <cstddef>

namespace SphereFlow
{
  /**
   * This namespace gives MPI's names one spelling in all builds. A deal.II without MPI
   * has stand-ins for them, which are in its own namespace or outside it, depending on
   * its version.
   */
  namespace MPINames
  {
#ifndef SPHEREFLOW_WITH_MPI
    using namespace dealii;
#endif
    /** This type is MPI's communicator, or deal.II's stand-in for it. */
    using Comm = MPI_Comm;

    /** Return `MPI_COMM_SELF`, the communicator of this process alone. */
    inline Comm
    self()
    {
      return MPI_COMM_SELF;
    }
  } // namespace MPINames


  /**
   * A Communicator stands for the MPI ranks that share a computation. The default is this
   * process alone and never calls MPI, so serial programs need not initialise MPI.
   */
  class Communicator
  {
  public:
    /** Make the communicator of this process alone, without any call of MPI. */
    Communicator() = default;

    /**
     * Use the ranks of @p communicator, which is not duplicated and must stay valid while
     * this object or a copy is in use. SphereFlow makes only collective calls on it, so
     * it may carry other messages too.
     *
     * In a build without MPI, a communicator with several ranks throws ExcBadInput.
     */
    explicit Communicator(MPINames::Comm communicator);

    /** Return the number of this process among the ranks, counted from 0. */
    unsigned int
    rank() const
    {
      return this_rank;
    }

    /** Return the number of ranks. */
    unsigned int
    n_ranks() const
    {
      return size;
    }

    /** Return the MPI communicator, which is `MPI_COMM_SELF` by default. */
    MPINames::Comm
    get() const
    {
      return communicator;
    }

    /**
     * Replace each of the @p n_values numbers at @p values by its sum over the ranks. All
     * ranks must call this function together, with the same @p n_values.
     */
    void
    sum(double *values, std::size_t n_values) const;

    /** Return the sum of @p value over the ranks, which must all call together. */
    double
    sum(double value) const;

    /** Return the largest @p value of any rank. All ranks must call together. */
    double
    max(double value) const;

    /** Wait until all ranks have called this function. */
    void
    barrier() const;

  private:
    MPINames::Comm communicator = MPINames::self();
    unsigned int   this_rank    = 0;
    unsigned int   size         = 1;
  };
} // namespace SphereFlow

#endif
