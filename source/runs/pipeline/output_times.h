#ifndef sphereflow_runs_pipeline_output_times_h
#define sphereflow_runs_pipeline_output_times_h

#include <functional>

namespace SphereFlow
{
  /** The first of some times that is after the given one, or infinity. */
  using Schedule = std::function<double(double time)>;


  /** The times `start + k interval` before an end time, and that end time. */
  class OutputTimes
  {
  public:
    /**
     * An interval of 0 gives the end alone. Throws ExcBadInput if times would be too
     * many or too close.
     */
    OutputTimes(double start, double end, double interval);

    /** The first of them that is later than @p time; the end if there is none. */
    double
    next_after(double time) const;

    Schedule
    schedule() const;

  private:
    double start;
    double end;
    double interval;
  };
} // namespace SphereFlow

#endif
