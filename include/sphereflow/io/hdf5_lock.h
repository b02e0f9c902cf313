#ifndef sphereflow_io_files_hdf5_lock_h
#define sphereflow_io_files_hdf5_lock_h

#include <mutex>

namespace SphereFlow::IO
{
  /**
   * Return a lock on the libraries HDF5 and NetCDF, neither of which two threads can use
   * at once. The readers hold the lock, since a host program may call them from several
   * threads. One lock serves both libraries, because NetCDF uses HDF5.
   */
  inline std::unique_lock<std::mutex>
  lock_hdf5()
  {
    static std::mutex mutex;
    return std::unique_lock(mutex);
  }
} // namespace SphereFlow::IO

#endif
