#ifndef sphereflow_harmonics_points_lazy_h
#define sphereflow_harmonics_points_lazy_h

#include <atomic>
#include <mutex>
#include <optional>

namespace SphereFlow::Harmonics
{
  /**
   * A Lazy holds a value that the first thread to need it makes, while the other threads
   * wait.
   */
  template <typename Value>
  class Lazy
  {
  public:
    /**
     * Return the value, which the first call obtains from `make()`. If `make()` throws,
     * the next call tries again.
     */
    template <typename Make>
    const Value &
    get(const Make &make) const
    {
      if (!is_made.load(std::memory_order_acquire))
        {
          const std::lock_guard lock(mutex);
          if (!value)
            value.emplace(make());
          is_made.store(true, std::memory_order_release);
        }
      return *value;
    }

  private:
    mutable std::optional<Value> value;
    mutable std::atomic<bool>    is_made{false};
    mutable std::mutex           mutex;
  };
} // namespace SphereFlow::Harmonics

#endif
