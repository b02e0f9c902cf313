#ifndef sphereflow_runs_error_control_trajectory_h
#define sphereflow_runs_error_control_trajectory_h

#include "problem/simulation.h"
#include "runs/pipeline/output_times.h"

namespace SphereFlow
{
  /** An Observer is told how work that takes long is getting on. */
  struct Observer
  {
    Reporter report = {};
    /**
     * This function is called after each step of a spectral run, and may throw to end the
     * work.
     */
    std::function<void(unsigned int degree, double time)> progress = [](unsigned int,
                                                                        double) {
    };
  };


  /** Return the settings of @p problem for an integration that may pass its end time. */
  TimeStepping::Settings
  without_end(const Problem &problem);


  /**
   * A Trajectory gives the spectral solution of a problem at any times, in any order,
   * without passengers and output. Steps end on the times of a schedule, and the states
   * there are kept as long as they take little memory. All ranks call each function
   * together.
   */
  class Trajectory
  {
  public:
    /**
     * Steps may be `free`, or `split` so that one more step ends between any two kinks or
     * times of the schedule. A twin needs split steps: if steps are as long as the
     * schedule and the kinks allow, a tighter tolerance repeats them, and their error
     * with them.
     */
    enum class Steps
    {
      free,
      split
    };

    /**
     * Prepare to solve @p problem spectrally, whichever method it names. The problem may
     * be shared.
     */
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

    /** Return the time at which the integration stands. */
    double
    get_time() const
    {
      return simulation.get_time();
    }

    /** Return the velocity at @p time, which must not be before the start. */
    TangentField
    velocity(double time);

    /**
     * Do the steps of `velocity(goal)` until @p time is reached or passed, to keep
     * abreast of another run.
     */
    void
    keep_up(double time, double goal);

    /** Go on from @p flow at @p time, in the place of the present state. */
    void
    start_from(double time, const Coefficients &flow);

    /**
     * Return the largest share of |u| that the top tenth of the degrees has had in any
     * step.
     */
    double
    get_largest_tail() const
    {
      return largest_tail;
    }

    /**
     * Return all that load() needs to reach the times of the schedule after @p time by
     * the same steps as this trajectory.
     */
    Record
    save(double time) const;

    void
    load(const Record &record);

  private:
    Record
    current_state() const;

    /** Take up the latest known state that is not after @p time. */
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

    /**
     * The waypoint splits the current stretch, which leads to the next goal, kink or time
     * of the schedule. It is `never` if no stretch has begun.
     */
    double waypoint = TimeStepping::never;
    /** The step under way ends its stretch if it reaches this time. */
    double stretch_end = TimeStepping::never;
    /** The state after the step under way is kept if the step reaches this time. */
    double scheduled = TimeStepping::never;

    std::map<double, Record> kept;
    std::size_t              n_kept_bytes = 0;
    double                   largest_tail = 0;
    double                   largest_norm = 0;
  };
} // namespace SphereFlow

#endif
