#ifndef sphereflow_runs_pipeline_output_times_h
#define sphereflow_runs_pipeline_output_times_h

#include <sphereflow/plugins.h>

namespace SphereFlow
{
  /** The first of some times that is after the given one, or infinity. */
  using Schedule = std::function<double(double time)>;


  /** The times `start + k interval` before an end time, and that end time. */
  class OutputTimes
  {
  public:
    /**
     * Take the start and the end of the @p run, and the entry "Interval" of a @p
     * subsection. An interval of 0 gives the end alone. Throws ExcBadParameter if the
     * times would be too many or too close.
     */
    OutputTimes(const dealii::ParameterHandler &prm,
                const std::string              &subsection,
                const RunDescription           &run);

    /** The first of them that is later than @p time; the end if there is none. */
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
