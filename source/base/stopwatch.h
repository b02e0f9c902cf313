#ifndef sphereflow_base_stopwatch_h
#define sphereflow_base_stopwatch_h

#include <chrono>

namespace SphereFlow
{
  /**
   * A Stopwatch measures the wall time since it was made. It reads no other clock, and so
   * is cheap enough for the inner loop, unlike dealii::Timer.
   */
  class Stopwatch
  {
  public:
    double
    seconds() const
    {
      return std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
        .count();
    }

  private:
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  };
} // namespace SphereFlow

#endif
