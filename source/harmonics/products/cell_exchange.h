#ifndef sphereflow_harmonics_products_cell_exchange_h
#define sphereflow_harmonics_products_cell_exchange_h

#include <sphereflow/communicator.h>

#include "harmonics/ring_layout.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A CellExchange lays out the cells of a field in a rank's memory, and passes them
   * between ranks. Orders and bundles are both dealt out to the ranks in turn. The
   * Legendre stage needs a rank's own orders on all bundles, and the ring stage all
   * orders on the rank's own bundles; cells that a rank needs in both stages stay where
   * they are.
   */
  class CellExchange
  {
  public:
    CellExchange(const std::vector<RingBundle> &bundles,
                 const Communicator            &communicator);

    /** Return the number of doubles in a field on this rank. */
    std::size_t
    size() const
    {
      return n_values;
    }

    /** Return, for each bundle, the offset of the cell of this rank's first order. */
    const std::size_t *
    offsets_by_bundle() const
    {
      return bundle_offsets.data();
    }

    /**
     * Return, for each rank, the offset of the cell of its first order on this rank's
     * bundle number @p own_bundle.
     */
    const std::size_t *
    offsets_by_rank(const unsigned int own_bundle) const
    {
      return &rank_offsets[std::size_t{own_bundle} * communicator.n_ranks()];
    }

    void
    to_ring_stage(double *field) const;

    void
    to_legendre_stage(double *field) const;

  private:
    /** A Stage says which cells one stage exchanges with each rank, in doubles. */
    struct Stage
    {
      std::size_t      start = 0;
      std::vector<int> counts;
      std::vector<int> displacements;
    };

    void
    exchange(double *field, const Stage &from, const Stage &to) const;

    Communicator             communicator;
    Stage                    legendre_stage;
    Stage                    ring_stage;
    std::vector<std::size_t> bundle_offsets;
    std::vector<std::size_t> rank_offsets;
    std::size_t              n_values = 0;
  };
} // namespace SphereFlow::Harmonics

#endif
