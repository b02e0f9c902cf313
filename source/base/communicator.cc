#include <sphereflow/communicator.h>

#include <deal.II/base/mpi.h>

#include "base/parts.h"

namespace SphereFlow
{
  Communicator::Communicator(MPINames::Comm communicator)
    : communicator(communicator)
    , this_rank(dealii::Utilities::MPI::this_mpi_process(communicator))
    , size(dealii::Utilities::MPI::n_mpi_processes(communicator))
  {
    if (size > 1)
      Parts::mpi.require("A computation on several ranks");
  }


  void
  Communicator::sum(double *values, const std::size_t n_values) const
  {
    // MPI counts in ints, so a long array is summed in pieces.
    constexpr std::size_t most = std::numeric_limits<int>::max();
    for (std::size_t first = 0; size > 1 && first < n_values; first += most)
      {
        const dealii::ArrayView<double> piece(values + first,
                                              std::min(most, n_values - first));
        dealii::Utilities::MPI::sum(dealii::ArrayView<const double>(piece),
                                    communicator,
                                    piece);
      }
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
    sum(0);
  }
} // namespace SphereFlow
