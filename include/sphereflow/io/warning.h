#ifndef sphereflow_io_warning_h
#define sphereflow_io_warning_h

#include <sphereflow/reporter.h>

namespace SphereFlow::IO
{
  /**
   * Release 1.1 calls the Reporter of a reader by this name, which stays so that programs
   * for that release compile.
   */
  using Warn = Reporter;

  /**
   * Print @p line and a line end on the standard error stream, on whichever MPI rank
   * calls this function. The readers read_coefficients() and read_points() report here
   * unless their caller gives them a Reporter, as a plugin does with Context::report.
   */
  void
  warn_on_cerr(const std::string &line);
} // namespace SphereFlow::IO

#endif
