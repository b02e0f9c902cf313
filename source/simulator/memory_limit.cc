#include "simulator/memory_limit.h"

#include <sphereflow/exceptions.h>

#include "format.h"

#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

namespace SphereFlow
{
  double
  available_memory()
  {
    double limit = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
    for (const char *file :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
      if (double group_limit = 0; std::ifstream(file) >> group_limit)
        limit = std::min(limit, group_limit);
    if (rlimit address_space{}; getrlimit(RLIMIT_AS, &address_space) == 0)
      limit = std::min(limit, double(address_space.rlim_cur));
    return limit;
  }


  void
  require_memory(const double n_bytes, const std::string &entry)
  {
    if (const double available = available_memory(); n_bytes > available)
      throw ExcBadParameter(
        entry,
        "this run needs about " + format_rounded(n_bytes / 1e9) + " GB of memory, and " +
          format_rounded(available / 1e9) +
          " GB are available. Lower the value, or use a larger machine.");
  }
} // namespace SphereFlow
