#ifndef sphereflow_runs_pipeline_output_times_h
#define sphereflow_runs_pipeline_output_times_h

#include <sphereflow/plugins.h>

namespace SphereFlow
{
  /** A Schedule returns the first of its times after @p time, or infinity if none is. */
  using Schedule = std::function<double(double time)>;


  /**
   * OutputTimes are the times `start + k interval` before an end time, and that end time
   * itself.
   */
  class OutputTimes
  {
  public:
    /**
     * Take the start and the end of the @p run, and the entry "Interval" of a
     * @p subsection. An interval of 0 gives the end alone. Throw ExcBadParameter if the
     * times would be too many or too close.
     */
    OutputTimes(const dealii::ParameterHandler &prm,
                const std::string              &subsection,
                const RunDescription           &run);

    /** Return the first output time after @p time, or the end time if there is none. */
    double
    next_after(double time) const;

    Schedule
    schedule() const;

    const double start;
    const double end;
    const double interval;
  };
} // namespace SphereFlow

#endif
