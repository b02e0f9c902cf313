#include <sphereflow/io/warning.h>

#include <iostream>

namespace SphereFlow::IO
{
  void
  warn_on_cerr(const std::string &line)
  {
    std::cerr << line << std::endl;
  }
} // namespace SphereFlow::IO
