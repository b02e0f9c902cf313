#include "problem/memory_limit.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace SphereFlow
{
  double
  control_group_memory(const std::filesystem::path &root)
  {
    double        limit = HUGE_VAL;
    std::ifstream groups(root / "proc/self/cgroup");
    // A line has the form "NUMBER:CONTROLLERS:PATH", and names no controllers in version
    // 2 of the control groups.
    for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                                 std::getline(groups, controllers, ':') &&
                                                 std::getline(groups, group);)
      {
        const std::vector<std::string> names = split(controllers, ',');
        if (!controllers.empty() && std::count(names.begin(), names.end(), "memory") == 0)
          continue;
        // Each group above the process's own limits it too. A container sees its own
        // group at the top.
        std::filesystem::path directory = root / "sys/fs/cgroup" / controllers;
        for (const std::filesystem::path &name :
             "." / std::filesystem::path(group).relative_path())
          {
            directory /= name;
            if (double bytes = 0;
                std::ifstream(directory / (controllers.empty() ?
                                             "memory.max" :
                                             "memory.limit_in_bytes")) >>
                bytes)
              limit = std::min(limit, bytes);
          }
      }
    return limit;
  }


  double
  available_memory()
  {
    double limit =
      std::min(double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE)),
               control_group_memory("/"));
    if (rlimit address_space{}; getrlimit(RLIMIT_AS, &address_space) == 0)
      {
        // The libraries take half a gigabyte of address space that is never in memory.
        double n_mapped_pages   = 0;
        double n_resident_pages = 0;
        std::ifstream("/proc/self/statm") >> n_mapped_pages >> n_resident_pages;
        const double idle =
          (n_mapped_pages - n_resident_pages) * double(sysconf(_SC_PAGESIZE));
        limit = std::min(limit, std::max(double(address_space.rlim_cur) - idle, 0.));
      }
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
          " GB are available. Ask for less here, or use a larger machine.");
  }
} // namespace SphereFlow
