#ifndef sphereflow_base_threads_h
#define sphereflow_base_threads_h

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>

// Work is shared out on deal.II's own threads, which are TBB's or Taskflow's.
namespace SphereFlow
{
  /**
   * Return the number of threads that may be used at present. The limit is set through
   * dealii::MultithreadInfo.
   */
  unsigned int
  n_threads();


  /**
   * Call `work(worker)` once for 0, and at most once for each other number below
   * @p n_workers, on as many threads as are free. The workers have the caller's
   * instruction set.
   *
   * While the caller's thread waits, it takes up none of a host program's tasks, which
   * might want a lock that the thread holds. Nor is the work cancelled along with the
   * host's tasks.
   */
  void
  run_workers(unsigned int n_workers, const std::function<void(unsigned int)> &work);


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
      run_workers(n_workers, std::cref(take_items));
    else
      take_items(0);
  }
} // namespace SphereFlow

#endif
