#include <sphereflow/exceptions.h>

#include <deal.II/base/multithread_info.h>

#include "base/cancellation.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "python/bindings.h"

#include <atomic>
#include <sstream>
#include <thread>

namespace SphereFlow::Python
{
  namespace
  {
    /** This holds the exception that Python has raised during the work of this thread. */
    thread_local std::exception_ptr pending;

    /** This many calls of run_released() are under way. */
    std::atomic<int>             n_calls{0};
    std::atomic<std::thread::id> exiting_thread;


    /** Return whether this is a daemon thread of an interpreter that is about to end. */
    bool
    is_left_behind()
    {
      return exiting_thread != std::thread::id() &&
             exiting_thread != std::this_thread::get_id();
    }


    /**
     * Cancel the work of all other threads when Python exits, and wait for them. Python
     * would end a thread that asks for the GIL later on, and that would abort the
     * process.
     */
    void
    end_all_work()
    {
      exiting_thread = std::this_thread::get_id();
      const py::gil_scoped_release released;
      while (n_calls > 0)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }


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
          raise("RunFailedError", std::string(trim(info.str())));
        }
    }
  } // namespace


  py::str
  to_text(const std::string &text)
  {
    return py::bytes(text).attr("decode")("utf-8", "replace");
  }


  Reporter
  reporter_for(const py::function &function)
  {
    return [&function](const Message &message) {
      const py::gil_scoped_acquire gil;
      try
        {
          if (!pending)
            function(to_text(message.text), message.kind == Message::Kind::warning);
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
    // Signals are checked only now and then, since that takes the GIL, which another
    // thread may keep for milliseconds.
    Stopwatch               since_check;
    const CancellationCheck check = [&] {
      if (!pending && since_check.seconds() > 0.1)
        {
          const py::gil_scoped_acquire gil;
          if (PyErr_CheckSignals() != 0)
            pending = std::make_exception_ptr(py::error_already_set());
          since_check = {};
        }
      return pending != nullptr || is_left_behind();
    };

    std::exception_ptr failure;
    ++n_calls;
    try
      {
        const CancellationScope scope(&check);
        throw_if_cancelled();
        const py::gil_scoped_release released;
        work();
      }
    catch (...)
      {
        failure = std::current_exception();
      }
    --n_calls;

    if (pending)
      std::rethrow_exception(std::exchange(pending, nullptr));
    if (is_left_behind())
      {
        PyErr_SetNone(PyExc_SystemExit);
        throw py::error_already_set();
      }
    if (failure)
      std::rethrow_exception(failure);
  }
} // namespace SphereFlow::Python


PYBIND11_MODULE(_core, module)
{
  using namespace SphereFlow::Python;
  pybind11::register_local_exception_translator(translate);

  module.def("set_threads", [](const unsigned int n_threads) {
    dealii::MultithreadInfo::set_thread_limit(n_threads);
  });
  py::module_::import("atexit").attr("register")(py::cpp_function(end_all_work));
  py::module_::import("os").attr("register_at_fork")(
    py::arg("after_in_child") = py::cpp_function([] { n_calls = 0; }));
  bind_reference(module);
  bind_commands(module);
}
