#ifndef sphereflow_time_stepping_extended_system_h
#define sphereflow_time_stepping_extended_system_h

#include <sphereflow/time_stepping/system.h>

namespace SphereFlow::TimeStepping
{
  /**
   * An ExtendedSystem is an inner system followed by unknowns that do not act back on it.
   * A state consists of blocks and then a tail. The first block is the state of the inner
   * system, and the ranks share each further block as they share the first. Rank 0 holds
   * the tail alone. Relative tolerances refer to the inner state.
   */
  class ExtendedSystem : public System
  {
  public:
    /**
     * Return this rank's part of the block @p index of @p state. Block 0 is the state of
     * the inner system.
     */
    Vector
    block(const Vector &state, std::size_t index = 0) const;

    /** Return the tail of @p state on every rank. All ranks must call together. */
    Vector
    tail(const Vector &state) const;

    double
    magnitude(const Vector &u) const override;

    double
    next_kink(double time) const override;

    Vector
    gather(const Vector &local) const override;

    Vector
    scatter(const Vector &whole) const override;

  protected:
    /**
     * Start with the diagonal of @p inner, to which a derived class appends that of the
     * further unknowns. The count @p n_blocks includes the inner state.
     */
    ExtendedSystem(System &inner, std::size_t n_blocks, std::size_t tail_size);

    std::size_t
    tail_index() const
    {
      return n_blocks * inner.size();
    }

    System &inner;

  private:
    const std::size_t n_blocks;
    const std::size_t tail_size;
  };
} // namespace SphereFlow::TimeStepping

#endif
