#ifndef sphereflow_io_files_hdf5_lock_h
#define sphereflow_io_files_hdf5_lock_h

#include <mutex>

namespace SphereFlow::IO
{
  /**
   * For the readers that a host's threads may call at once: neither HDF5 nor NetCDF,
   * which uses it, can be used by two.
   */
  inline std::unique_lock<std::mutex>
  lock_hdf5()
  {
    static std::mutex mutex;
    return std::unique_lock(mutex);
  }
} // namespace SphereFlow::IO

#endif
