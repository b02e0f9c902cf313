#ifndef sphereflow_runs_error_control_error_monitor_h
#define sphereflow_runs_error_control_error_monitor_h

#include "runs/error_control/error_control.h"
#include "runs/pipeline/pipeline.h"

namespace SphereFlow
{
  /**
   * An ErrorMonitor takes the twin of an Attempt along with a time run, and gives the
   * run's error at its output times. All ranks call each function together.
   */
  class ErrorMonitor
  {
  public:
    ErrorMonitor(const ErrorControl &control, Attempt attempt);

    /** Advance the twin to the run's @p time, on its way to the time @p next_output. */
    void
    keep_up(double time, double next_output);

    void
    estimate(const Postprocess::Snapshot &snapshot, const Simulation &simulation);

    /** Return the relative L2 error of the velocity that the last estimate() found. */
    double
    get_error() const
    {
      return error;
    }

    const Columns &
    get_columns() const
    {
      return columns;
    }

    /** Return where the run has missed its target, or nothing if it has not. */
    const std::optional<Miss> &
    get_miss() const
    {
      return miss;
    }

    void
    save(double time, Record &record) const;

    /**
     * Go on from the checkpoint @p record. The twin starts afresh if the record has no
     * twin, or has one of another accuracy.
     */
    void
    load(const Record &record);

    /**
     * Return the attempt that a run with a target has saved in the checkpoint @p record.
     */
    static Attempt
    saved_attempt(const Record &record, const Problem &problem, const Schedule &schedule);

  private:
    const ErrorControl &control;
    const Attempt       attempt;

    double                error = 0;
    Columns               columns;
    std::optional<double> last_good_time;
    std::optional<Miss>   miss;
  };
} // namespace SphereFlow

#endif
