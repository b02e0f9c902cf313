#ifndef sphereflow_time_stepping_sizes_h
#define sphereflow_time_stepping_sizes_h

#include <sphereflow/time_stepping/diagonal_operator.h>

#include <stdexcept>

// Public functions check the sizes of vectors in release builds too, since the check
// costs nothing and prevents an overrun.
namespace SphereFlow::TimeStepping
{
  inline void
  require_size(const Vector &vector, const std::size_t size)
  {
    if (vector.size() != size)
      throw std::invalid_argument("A vector has " + std::to_string(vector.size()) +
                                  " entries, where the system has " +
                                  std::to_string(size) + ".");
  }


  /** Require that @p argument has the given @p size, and give @p result that size. */
  inline void
  fit_sizes(const Vector &argument, Vector &result, const std::size_t size)
  {
    require_size(argument, size);
    if (result.size() != size)
      result.reinit(size);
  }
} // namespace SphereFlow::TimeStepping

#endif
