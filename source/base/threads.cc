#include "base/threads.h"

#include <deal.II/base/multithread_info.h>

#include "base/deal_ii_versions.h"
#include "base/instruction_set.h"

#ifdef DEAL_II_WITH_TBB
#  include <tbb/parallel_for.h>
#  include <tbb/task_arena.h>
#elif defined(SPHEREFLOW_USES_TASKFLOW)
#  include <taskflow/taskflow.hpp>

#  include <shared_mutex>
#endif

namespace SphereFlow
{
#ifdef DEAL_II_WITH_TBB
  unsigned int
  n_threads()
  {
    return std::min<unsigned int>(dealii::MultithreadInfo::n_threads(),
                                  tbb::this_task_arena::max_concurrency());
  }


  void
  run_workers(const unsigned int n_workers, const std::function<void(unsigned int)> &work)
  {
    // A host's cancelled task must not leave a result with holes.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const InstructionSet    instruction_set = selected_instruction_set();
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(
        0U,
        n_workers,
        [&](const unsigned int worker) {
          const InstructionSetScope scope(instruction_set);
          work(worker);
        },
        tbb::simple_partitioner(),
        context);
    });
  }

#elif defined(SPHEREFLOW_USES_TASKFLOW)
  unsigned int
  n_threads()
  {
    return dealii::MultithreadInfo::n_threads();
  }


  void
  run_workers(const unsigned int n_workers, const std::function<void(unsigned int)> &work)
  {
    // The caller may be one of the executor's threads, and all others may be waiting for
    // it. So the caller works too, and then waits only for the helpers that have begun.
    struct Team
    {
      std::shared_mutex  at_work;
      bool               is_dismissed = false;
      std::once_flag     first_failure;
      std::exception_ptr failure;
    };
    const auto team = std::make_shared<Team>();
    const auto help = [team, &work, instruction_set = selected_instruction_set()](
                        const unsigned int worker) {
      const std::shared_lock    lock(team->at_work);
      const InstructionSetScope scope(instruction_set);
      try
        {
          if (!team->is_dismissed)
            work(worker);
        }
      catch (...)
        {
          std::call_once(team->first_failure,
                         [&] { team->failure = std::current_exception(); });
        }
    };

    for (unsigned int worker = 1; worker < n_workers; ++worker)
      dealii::MultithreadInfo::get_taskflow_executor().silent_async(
        [help, worker] { help(worker); });
    help(0);
    const std::lock_guard lock(team->at_work);
    team->is_dismissed = true;
    if (team->failure)
      std::rethrow_exception(team->failure);
  }

#else
  unsigned int
  n_threads()
  {
    return 1;
  }


  void
  run_workers(unsigned int /*n_workers*/, const std::function<void(unsigned int)> &work)
  {
    work(0);
  }
#endif
} // namespace SphereFlow
