#ifndef sphereflow_time_stepping_extended_system_h
#define sphereflow_time_stepping_extended_system_h

#include <sphereflow/time_stepping/system.h>

namespace SphereFlow::TimeStepping
{
  /**
   * A system followed by unknowns that do not act back on it. A state is some blocks that
   * the ranks share as they do the inner system's state, which is the first of them, and
   * then a tail that rank 0 holds alone. Relative tolerances refer to the inner state.
   */
  class ExtendedSystem : public System
  {
  public:
    /** Block 0 is the state of the inner system. */
    Vector
    block(const Vector &state, std::size_t index = 0) const;

    /** On every rank. */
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
    /** The diagonal starts as the inner system's, and a derived class appends to it. */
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
