#include <sphereflow/exceptions.h>

#include <deal.II/base/multithread_info.h>

#include "base/cancellation.h"
#include "base/stopwatch.h"
#include "io/text_file.h"
#include "python/bindings.h"

#include <sstream>

namespace SphereFlow::Python
{
  namespace
  {
    /** What Python has raised during the work of this thread. */
    thread_local std::exception_ptr pending;


    void
    raise(const char *name, const std::string &message)
    {
      PyErr_SetObject(py::module_::import("sphereflow.errors").attr(name).ptr(),
                      to_text(message).ptr());
    }


    void
    translate(std::exception_ptr thrown)
    {
      try
        {
          std::rethrow_exception(std::move(thrown));
        }
      catch (const ExcBadInput &error)
        {
          raise("BadInputError", error.what());
        }
      catch (const ExcRunFailed &error)
        {
          raise("RunFailedError", error.what());
        }
      catch (const dealii::ExceptionBase &error)
        {
          std::ostringstream info;
          error.print_info(info);
          raise("RunFailedError", std::string(IO::trim(info.str())));
        }
    }
  } // namespace


  py::str
  to_text(const std::string &text)
  {
    return py::bytes(text).attr("decode")("utf-8", "replace");
  }


  std::function<void(const std::string &)>
  line_taker(const py::function &function)
  {
    return [&function](const std::string &line) {
      const py::gil_scoped_acquire gil;
      try
        {
          if (!pending)
            function(to_text(line));
        }
      catch (const py::error_already_set &)
        {
          pending = std::current_exception();
        }
    };
  }


  std::unique_lock<std::timed_mutex>
  lock_unless_cancelled(std::timed_mutex &mutex)
  {
    std::unique_lock lock(mutex, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(50)))
      throw_if_cancelled();
    return lock;
  }


  void
  run_released(const std::function<void()> &work)
  {
    // Another thread may keep the GIL for milliseconds.
    Stopwatch               since_check;
    const CancellationCheck check = [&] {
      if (!pending && since_check.seconds() > 0.1)
        {
          const py::gil_scoped_acquire gil;
          if (PyErr_CheckSignals() != 0)
            pending = std::make_exception_ptr(py::error_already_set());
          since_check = {};
        }
      return pending != nullptr;
    };

    try
      {
        const CancellationScope      scope(&check);
        const py::gil_scoped_release released;
        work();
      }
    catch (...)
      {
        if (!pending)
          throw;
      }
    if (pending)
      std::rethrow_exception(std::exchange(pending, nullptr));
  }
} // namespace SphereFlow::Python


PYBIND11_MODULE(_core, module)
{
  using namespace SphereFlow::Python;
  pybind11::register_local_exception_translator(translate);
  module.attr("version") = SPHEREFLOW_VERSION;
  module.def("set_threads", [](const unsigned int n_threads) {
    dealii::MultithreadInfo::set_thread_limit(n_threads);
  });
  bind_reference(module);
  bind_commands(module);
}
