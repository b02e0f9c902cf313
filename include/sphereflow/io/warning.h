#ifndef sphereflow_io_warning_h
#define sphereflow_io_warning_h

#include <functional>
#include <string>

namespace SphereFlow::IO
{
  /**
   * Takes a line that starts with "Warning: " and says what a reader has not understood.
   * A plugin passes Context::report.
   */
  using Warn = std::function<void(const std::string &)>;

  /** The Warn of a caller that names none. */
  void
  warn_on_cerr(const std::string &line);
} // namespace SphereFlow::IO

#endif
