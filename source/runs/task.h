#ifndef sphereflow_runs_task_h
#define sphereflow_runs_task_h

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

    /** Whether the files in the output directory are this run's own. */
    virtual bool
    resumes() const
    {
      return false;
    }

    virtual bool
    needs_mpi() const
    {
      return false;
    }

    /** The directory is null on all ranks but 0, which does all the writing. */
    virtual void
    run(const OutputDirectory *directory) = 0;

    /** Copies of the problem's, in which the task and its plugins note their files. */
    Parameters parameters;
    Context    context;
  };
} // namespace SphereFlow

#endif
