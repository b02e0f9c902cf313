#include <sphereflow/communicator.h>

#include <deal.II/base/mpi.h>

namespace SphereFlow
{
  Communicator::Communicator(MPI_Comm communicator)
    : communicator(communicator)
    , this_rank(dealii::Utilities::MPI::this_mpi_process(communicator))
    , size(dealii::Utilities::MPI::n_mpi_processes(communicator))
  {}


  void
  Communicator::sum(double *values, const std::size_t n_values) const
  {
    if (size > 1)
      dealii::Utilities::MPI::sum(dealii::ArrayView<const double>(values, n_values),
                                  communicator,
                                  dealii::ArrayView<double>(values, n_values));
  }


  double
  Communicator::sum(double value) const
  {
    sum(&value, 1);
    return value;
  }


  double
  Communicator::max(const double value) const
  {
    return size > 1 ? dealii::Utilities::MPI::max(value, communicator) : value;
  }


  void
  Communicator::barrier() const
  {
    if (size > 1)
      MPI_Barrier(communicator);
  }
} // namespace SphereFlow
