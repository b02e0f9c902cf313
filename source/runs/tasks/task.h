#ifndef sphereflow_runs_tasks_task_h
#define sphereflow_runs_tasks_task_h

#include "problem/problem.h"
#include "runs/log.h"

namespace SphereFlow
{
  class OutputDirectory;

  /**
   * What the program does with a Problem. Making one checks all its input and claims its
   * output files, but writes nothing and does no heavy work.
   */
  class Task
  {
  public:
    explicit Task(const Problem &problem)
      : parameters(problem.parameters)
      , context(problem.context)
    {}

    virtual ~Task() = default;

    /**
     * If it goes on with the files in the output directory, the number of its next frame.
     */
    virtual std::optional<std::size_t>
    n_resumed_frames() const
    {
      return {};
    }

    virtual bool
    needs_mpi() const
    {
      return false;
    }

    /** The directory is null on all ranks but 0, which does all the writing. */
    virtual void
    run(OutputDirectory *directory) = 0;

    /** Copies of the problem's, in which the task and its plugins note their files. */
    Parameters parameters;
    Context    context;
  };
} // namespace SphereFlow

#endif
