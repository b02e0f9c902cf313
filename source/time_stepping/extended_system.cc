#include "time_stepping/extended_system.h"

#include "time_stepping/sizes.h"

namespace SphereFlow::TimeStepping
{
  ExtendedSystem::ExtendedSystem(System           &inner,
                                 const std::size_t n_blocks,
                                 const std::size_t tail_size)
    : System(inner.get_communicator())
    , inner(inner)
    , n_blocks(n_blocks)
    , tail_size(tail_size)
  {
    diagonal = inner.get_diagonal();
  }


  Vector
  ExtendedSystem::block(const Vector &state, const std::size_t index) const
  {
    AssertDimension(state.size(), size());
    AssertIndexRange(index, n_blocks);
    return Vector(state.begin() + index * inner.size(),
                  state.begin() + (index + 1) * inner.size());
  }


  Vector
  ExtendedSystem::tail(const Vector &state) const
  {
    AssertDimension(state.size(), size());
    Vector values(tail_size);
    std::copy(state.begin() + tail_index(), state.end(), values.begin());
    get_communicator().sum(values.data(), values.size());
    return values;
  }


  double
  ExtendedSystem::magnitude(const Vector &u) const
  {
    return inner.magnitude(block(u));
  }


  double
  ExtendedSystem::next_kink(const double time) const
  {
    return inner.next_kink(time);
  }


  Vector
  ExtendedSystem::gather(const Vector &local) const
  {
    std::vector<double> whole;
    for (std::size_t k = 0; k <= n_blocks; ++k)
      {
        const Vector part = k < n_blocks ? inner.gather(block(local, k)) : tail(local);
        whole.insert(whole.end(), part.begin(), part.end());
      }
    return Vector(whole.begin(), whole.end());
  }


  Vector
  ExtendedSystem::scatter(const Vector &whole) const
  {
    const auto block_size = std::size_t(get_communicator().sum(double(inner.size())));
    require_size(whole, n_blocks * block_size + tail_size);

    Vector        local(size());
    const double *source = whole.begin();
    for (std::size_t k = 0; k < n_blocks; ++k, source += block_size)
      {
        const Vector share = inner.scatter(Vector(source, source + block_size));
        std::copy(share.begin(), share.end(), local.begin() + k * inner.size());
      }
    std::copy_n(source, size() - tail_index(), local.begin() + tail_index());
    return local;
  }
} // namespace SphereFlow::TimeStepping
