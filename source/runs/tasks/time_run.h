#ifndef sphereflow_runs_tasks_time_run_h
#define sphereflow_runs_tasks_time_run_h

#include "runs/directory/checkpoints.h"
#include "runs/directory/output_directory.h"
#include "runs/error_control/error_monitor.h"
#include "runs/interruption.h"

namespace SphereFlow
{
  /** These parameters say when a time run writes, saves, stops and resumes. */
  struct TimeRunSettings
  {
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    explicit TimeRunSettings(const Problem &problem);

    OutputTimes output_times;
    OutputTimes checkpoint_times;
    /** The wall-time limit is in seconds, and is infinite if there is none. */
    double wall_time_limit;
    bool   may_resume;
    bool   must_resume;
  };


  /** All attempts at a target error share one TimeRunSurroundings. */
  struct TimeRunSurroundings
  {
    const TimeRunSettings &settings;
    Checkpoints           &checkpoints;
    Interruption          &interruption;
    /** The directory is null on all ranks but 0, which does all the writing. */
    OutputDirectory *directory;
    Log             &log;
  };


  /**
   * Step from the start time, or from the checkpoint @p start, to the end time, with
   * output on the way. If the @p monitor finds that a target is missed, end there and
   * return the miss. All ranks must call this function together.
   */
  std::optional<Miss>
  run_in_time(const Problem              &problem,
              std::optional<Record>       start,
              std::optional<ErrorMonitor> monitor,
              Pipeline                   &output,
              const TimeRunSurroundings  &around);
} // namespace SphereFlow

#endif
