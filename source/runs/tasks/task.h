#ifndef sphereflow_runs_tasks_task_h
#define sphereflow_runs_tasks_task_h

#include "problem/problem.h"
#include "runs/log.h"

namespace SphereFlow
{
  class OutputDirectory;

  /**
   * A Task is what the program does with a Problem. Making a task checks all its input
   * and claims its output files, but writes nothing and does no heavy work.
   */
  class Task
  {
  public:
    Task(const Problem &problem, Log &log)
      : parameters(problem.parameters)
      , context(problem.context)
      , problem(problem)
      , log(log)
    {}

    virtual ~Task() = default;

    /**
     * Return the number of the next frame if the task goes on with the files in the
     * output directory, and nothing if it starts afresh.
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

    /**
     * Do the work, on all ranks together. The @p directory is null on all ranks but 0,
     * which does all the writing.
     */
    virtual void
    run(OutputDirectory *directory) = 0;

    /**
     * The task has its own copies of the problem's parameters and context, in which the
     * task and its plugins note their files.
     */
    Parameters parameters;
    Context    context;

  protected:
    const Problem &problem;
    Log           &log;
  };


  /**
   * Return the task of a plain time evolution. The task makes one time run or, for a
   * target error, as many as it takes to meet the target.
   */
  std::unique_ptr<Task>
  make_time_task(const Problem &problem, Log &log);

  void
  declare_convergence_study_parameters(dealii::ParameterHandler &prm);

  /**
   * Return the task that solves @p problem many times, and prints errors and rates.
   * Return null if the parameters ask for no convergence study.
   */
  std::unique_ptr<Task>
  make_convergence_study(const Problem &problem, Log &log);

  void
  declare_analysis_parameters(dealii::ParameterHandler &prm);

  /**
   * Return the task that finds a steady state, its stability, or a branch of steady
   * states. Return null if the type of the analysis is "time evolution".
   */
  std::unique_ptr<Task>
  make_analysis(const Problem &problem, Log &log);
} // namespace SphereFlow

#endif
