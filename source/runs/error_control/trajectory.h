#ifndef sphereflow_runs_error_control_trajectory_h
#define sphereflow_runs_error_control_trajectory_h

#include "problem/simulation.h"
#include "runs/pipeline/output_times.h"

namespace SphereFlow
{
  /** Where work that takes long tells of itself. */
  struct Observer
  {
    Reporter report = {};
    /** After each step of a spectral run. It may throw to end the work. */
    std::function<void(unsigned int degree, double time)> progress = [](unsigned int,
                                                                        double) {
    };
  };


  /**
   * The spectral solution of a problem at any times, in any order, without passengers
   * and output. Steps end on the times of a schedule, and the states there are kept as
   * long as they take little memory. All ranks call each function together.
   */
  class Trajectory
  {
  public:
    /**
     * If steps are as long as the schedule and the kinks allow, a tighter tolerance
     * repeats them, and their error with them. `split` ends one more step between any
     * two such times.
     */
    enum class Steps
    {
      free,
      split
    };

    /** The problem may be shared. It is solved spectrally, whichever method it names. */
    Trajectory(Problem::Pointer problem,
               Schedule         schedule,
               Observer         observer = {},
               Steps            steps    = Steps::free);

    const Problem &
    get_problem() const
    {
      return *problem;
    }

    NavierStokes &
    get_equations()
    {
      return simulation.get_method().get_spectral_equations();
    }

    /** Where the integration stands. */
    double
    get_time() const
    {
      return simulation.get_time();
    }

    /** At a time that is not before the start. */
    Coefficients
    flow(double time);

    /**
     * Do the steps of `flow(goal)` until @p time is reached or passed, to keep abreast of
     * another run.
     */
    void
    keep_up(double time, double goal);

    /** Go on from another state. */
    void
    start_from(double time, const Coefficients &flow);

    /** The largest share of |u| that the top tenth of the degrees has had in any step. */
    double
    get_largest_tail() const
    {
      return largest_tail;
    }

    /** All that is needed to go on as now to the times of the schedule after @p time. */
    Record
    save(double time) const;

    void
    load(const Record &record);

  private:
    Record
    current_state() const;

    /** Take up the latest known state that is not after the time. */
    void
    return_to(double time);

    /** Return the time that the next step towards @p goal must not pass. */
    double
    plan_step(double goal);

    void
    finish_step();

    void
    note_tail();

    const Problem::Pointer problem;
    const Schedule         schedule;
    const Observer         observer;
    const Steps            steps;
    Simulation             simulation;

    /** The time that splits the current stretch, or `never` if none has begun. */
    double waypoint = TimeStepping::never;
    /** The step under way ends its stretch if it reaches the first of these times, and
     * its state is kept if it reaches the second. */
    double stretch_end = TimeStepping::never;
    double scheduled   = TimeStepping::never;

    std::map<double, Record> kept;
    std::size_t              n_kept_bytes = 0;
    double                   largest_tail = 0;
    double                   largest_norm = 0;
  };
} // namespace SphereFlow

#endif
