#ifndef sphereflow_io_hdf5_lock_h
#define sphereflow_io_hdf5_lock_h

#include <mutex>

namespace SphereFlow::IO
{
  /**
   * Return a lock on the libraries HDF5 and NetCDF, neither of which two threads can use
   * at once. All readers and writers of SphereFlow hold the lock, and so must a plugin or
   * a host program that uses one of the libraries while SphereFlow works in another
   * thread. A thread that has the lock may take it again.
   */
  std::unique_lock<std::recursive_mutex>
  lock_hdf5();
} // namespace SphereFlow::IO

#endif
