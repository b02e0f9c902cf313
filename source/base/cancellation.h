#ifndef sphereflow_base_cancellation_h
#define sphereflow_base_cancellation_h

#include <functional>

// This file lets a host that owns the signals, such as Python, stop work that takes long.
namespace SphereFlow
{
  /**
   * Work that is cancelled throws a Cancelled. This type is no std::exception, so that no
   * handler of errors takes it for an error.
   */
  struct Cancelled
  {};

  /**
   * A CancellationCheck returns whether the work is to stop. It is called often, on the
   * thread that began the work.
   */
  using CancellationCheck = std::function<bool()>;


  /**
   * A CancellationScope sets the CancellationCheck of this thread, which may be null, and
   * restores the earlier check when the scope ends.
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

  /**
   * Throw Cancelled if the CancellationCheck of this thread asks for a stop. Call this
   * function only where work can be given up, and taken up again later.
   */
  void
  throw_if_cancelled();
} // namespace SphereFlow

#endif
