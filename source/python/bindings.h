#ifndef sphereflow_python_bindings_h
#define sphereflow_python_bindings_h

#include <sphereflow/reporter.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <mutex>

// This folder makes the module sphereflow._core, on which python/sphereflow/ builds.
// Arrays pass as buffers, so that one build serves all versions of NumPy. Paths pass as
// bytes.
namespace SphereFlow::Python
{
  namespace py = pybind11;

  /**
   * Run @p work without the GIL. The work is cancelled when a signal's handler raises an
   * exception, as on Ctrl-C, and that exception goes on to the caller.
   */
  void
  run_released(const std::function<void()> &work);

  /**
   * Lock @p mutex for work in run_released(), and return the lock. Throw Cancelled if the
   * work is cancelled while it waits.
   */
  std::unique_lock<std::timed_mutex>
  lock_unless_cancelled(std::timed_mutex &mutex);

  /**
   * Return @p text as a Python string, in which bytes that are not UTF-8 are replaced.
   */
  py::str
  to_text(const std::string &text);

  /**
   * Return a reporter that calls `function(text, is_warning)`, for work in
   * run_released(). An exception from the function cancels that work. The function must
   * outlive the reporter.
   */
  Reporter
  reporter_for(const py::function &function);

  void
  bind_reference(py::module_ &module);

  void
  bind_commands(py::module_ &module);
} // namespace SphereFlow::Python

#endif
