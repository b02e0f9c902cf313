#ifndef sphereflow_io_warning_h
#define sphereflow_io_warning_h

#include <sphereflow/reporter.h>

namespace SphereFlow::IO
{
  /** This is the name that release 1.1 has for the Reporter of a reader. */
  using Warn = Reporter;

  /**
   * Print @p line on the standard error. Readers report here unless their caller gives
   * them a Reporter, as a plugin does with Context::report.
   */
  void
  warn_on_cerr(const std::string &line);
} // namespace SphereFlow::IO

#endif
