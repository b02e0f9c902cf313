#ifndef sphereflow_runs_error_control_error_monitor_h
#define sphereflow_runs_error_control_error_monitor_h

#include "problem/method.h"
#include "runs/error_control/error_control.h"
#include "runs/pipeline/pipeline.h"

namespace SphereFlow
{
  /**
   * Takes the twin of an Attempt along with a time run, and gives the run's error at its
   * output times. All ranks call each function together.
   */
  class ErrorMonitor
  {
  public:
    ErrorMonitor(const ErrorControl &control, Attempt attempt);

    /** Follow the run to its time, on the way to the next output time. */
    void
    keep_up(double time, double next_output);

    void
    estimate(const Postprocess::Snapshot &snapshot,
             const Method                &method,
             const Method::Vector        &state);

    /** Of the last estimate. */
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

    /** Where the run has missed its target, if it has. */
    const std::optional<Miss> &
    get_miss() const
    {
      return miss;
    }

    void
    save(double time, Record &record) const;

    /** A twin that is not in the record, or not with this accuracy, starts afresh. */
    void
    load(const Record &record);

    /** That of a run with a target, from its checkpoint. */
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
