#include <sphereflow/io/hdf5_lock.h>

namespace SphereFlow::IO
{
  std::unique_lock<std::recursive_mutex>
  lock_hdf5()
  {
    // One lock serves both libraries, because NetCDF uses HDF5.
    static std::recursive_mutex mutex;
    return std::unique_lock(mutex);
  }
} // namespace SphereFlow::IO
