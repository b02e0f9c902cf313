#ifndef sphereflow_threads_h
#define sphereflow_threads_h

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cstddef>

namespace SphereFlow
{
  /** The threads that TBB may use now; dealii::MultithreadInfo sets the limit. */
  inline unsigned int
  n_threads()
  {
    return std::min<std::size_t>(tbb::global_control::active_value(
                                   tbb::global_control::max_allowed_parallelism),
                                 tbb::this_task_arena::max_concurrency());
  }


  /**
   * Call `work(item, worker)` for each item below @p n_items. Items are handed out in
   * order, and no two calls with the same `worker < n_workers` overlap, so `worker` can
   * index scratch memory.
   */
  template <typename Work>
  void
  for_each_item(const std::size_t n_items, const unsigned int n_workers, const Work &work)
  {
    std::atomic<std::size_t> next{0};
    const auto               take_items = [&](const unsigned int worker) {
      for (std::size_t item = next++; item < n_items; item = next++)
        work(item, worker);
    };
    if (n_workers > 1 && n_items > 1)
      tbb::parallel_for(0U, n_workers, take_items, tbb::simple_partitioner());
    else
      take_items(0);
  }
} // namespace SphereFlow

#endif
