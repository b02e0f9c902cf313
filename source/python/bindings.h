#ifndef sphereflow_python_bindings_h
#define sphereflow_python_bindings_h

#include <sphereflow/reporter.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <mutex>

// The module sphereflow._core, on which python/sphereflow/ builds. Arrays pass as
// buffers, so one build serves all versions of NumPy; and paths pass as bytes.
namespace SphereFlow::Python
{
  namespace py = pybind11;

  /**
   * Run @p work without the GIL. It is cancelled when a signal's handler raises an
   * exception, as on Ctrl-C, and that exception goes on to the caller.
   */
  void
  run_released(const std::function<void()> &work);

  /** For work in run_released(). */
  std::unique_lock<std::timed_mutex>
  lock_unless_cancelled(std::timed_mutex &mutex);

  /** With replacements for bytes that are not UTF-8. */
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
