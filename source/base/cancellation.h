#ifndef sphereflow_base_cancellation_h
#define sphereflow_base_cancellation_h

#include <functional>

// How a host that owns the signals, such as Python, stops work that takes long.
namespace SphereFlow
{
  /** It is no std::exception, so that no handler of errors takes it for one. */
  struct Cancelled
  {};

  /** Whether to stop. It is asked often, on the thread that began the work. */
  using CancellationCheck = std::function<bool()>;


  /** Sets the check of this thread, or none, and restores the one before it at its end.
   */
  class CancellationScope
  {
  public:
    explicit CancellationScope(const CancellationCheck *check);

    CancellationScope(const CancellationScope &) = delete;

    CancellationScope &
    operator=(const CancellationScope &) = delete;

    ~CancellationScope();

    const CancellationCheck *const earlier;
  };

  /** For places where work can be given up, and taken up again later. */
  void
  throw_if_cancelled();
} // namespace SphereFlow

#endif
