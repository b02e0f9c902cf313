#include "harmonics/products/cell_exchange.h"

#include <sphereflow/exceptions.h>

#include "harmonics/numbering.h"
#include "harmonics/products/legendre_kernels.h"

#include <limits>

namespace SphereFlow::Harmonics
{
  CellExchange::CellExchange(const std::vector<RingBundle> &bundles,
                             const Communicator            &communicator)
    : communicator(communicator)
    , bundle_offsets(bundles.size())
    , rank_offsets(bundles.size() + communicator.n_ranks())
  {
    const unsigned int me        = communicator.rank();
    const unsigned int n_ranks   = communicator.n_ranks();
    const std::size_t  cell_size = vectors_per_cell * bundles[0].rings.size();

    // Append the cells of one rank's orders on the bundles of the same or another rank.
    const auto append =
      [&](Stage &stage, const unsigned int order_owner, const unsigned int bundle_owner) {
        const std::size_t begin = n_values;
        for (unsigned int b = bundle_owner; b < bundles.size(); b += n_ranks)
          {
            if (order_owner == me)
              bundle_offsets[b] = n_values;
            if (bundle_owner == me)
              rank_offsets[b - me + order_owner] = n_values;
            // An odd number of cells keeps bundles from sharing the sets of a cache.
            const Numbering orders{bundles[b].highest_order, order_owner, n_ranks};
            n_values += (orders.n_orders() | 1U) * cell_size;
          }
        stage.displacements.push_back(int(begin - stage.start));
        stage.counts.push_back(order_owner == bundle_owner ? 0 : int(n_values - begin));
      };

    for (unsigned int rank = 0; rank < n_ranks; ++rank)
      append(legendre_stage, me, rank);
    ring_stage.start = n_values;
    for (unsigned int rank = 0; rank < n_ranks; ++rank)
      if (rank != me)
        append(ring_stage, rank, me);
    ring_stage.displacements.insert(ring_stage.displacements.begin() + me, 0);
    ring_stage.counts.insert(ring_stage.counts.begin() + me, 0);

    // MPI counts in ints. All ranks throw if the count of one rank is too large.
    if (n_ranks > 1 && communicator.max(double(
                         std::max(ring_stage.start, n_values - ring_stage.start))) >
                         std::numeric_limits<int>::max())
      throw ExcBadInput(
        "At this degree, a rank would exchange more than the 2^31 numbers "
        "that MPI can count. Use more ranks, or one with threads.");
  }


  void
  CellExchange::to_ring_stage(double *field) const
  {
    exchange(field, legendre_stage, ring_stage);
  }


  void
  CellExchange::to_legendre_stage(double *field) const
  {
    exchange(field, ring_stage, legendre_stage);
  }


  void
  CellExchange::exchange([[maybe_unused]] double      *field,
                         [[maybe_unused]] const Stage &from,
                         [[maybe_unused]] const Stage &to) const
  {
#ifdef SPHEREFLOW_WITH_MPI
    if (communicator.n_ranks() > 1)
      MPI_Alltoallv(field + from.start,
                    from.counts.data(),
                    from.displacements.data(),
                    MPI_DOUBLE,
                    field + to.start,
                    to.counts.data(),
                    to.displacements.data(),
                    MPI_DOUBLE,
                    communicator.get());
#endif
  }
} // namespace SphereFlow::Harmonics
