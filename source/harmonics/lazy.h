#ifndef sphereflow_harmonics_lazy_h
#define sphereflow_harmonics_lazy_h

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <mutex>
#include <optional>

namespace SphereFlow::Harmonics
{
  /** A value that the first thread to need it makes, while the others wait. */
  template <typename Value>
  class Lazy
  {
  public:
    /** `make()` returns the value. If it throws, the next call tries again. */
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

    /**
     * For a `make()` that starts tasks. While it waits for them, its thread must not take
     * up one of the caller's tasks, which might ask for the value again. Nor may they be
     * cancelled along with the caller's, which would leave half a value.
     */
    template <typename Make>
    const Value &
    get_with_tasks(const Make &make) const
    {
      return get([&] {
        std::optional<Value> result;
        tbb::this_task_arena::isolate([&] {
          tbb::task_group_context context(tbb::task_group_context::isolated);
          tbb::parallel_for(
            0, 1, [&](int) { result.emplace(make()); }, context);
        });
        return std::move(*result);
      });
    }

  private:
    mutable std::optional<Value> value;
    mutable std::atomic<bool>    is_made{false};
    mutable std::mutex           mutex;
  };
} // namespace SphereFlow::Harmonics

#endif
