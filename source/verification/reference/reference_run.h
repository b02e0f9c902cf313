#ifndef sphereflow_verification_reference_reference_run_h
#define sphereflow_verification_reference_reference_run_h

#include "runs/steady/steady_error.h"

#include <set>

namespace SphereFlow::Verification
{
  /** Return a reporter that gives the warnings to @p report, and drops the notes. */
  Reporter
  keep_warnings(Reporter report);


  /**
   * Return the result of @p work. If that fails, add to the message of the error the @p
   * warnings that the work has collected, since they often tell the cause.
   */
  template <typename Work>
  auto
  losing_no_warnings(const std::vector<std::string> &warnings, const Work &work)
  {
    const auto extended = [&](std::string text) {
      for (const std::string &warning : warnings)
        text += '\n' + Message{Message::Kind::warning, warning}.line();
      return text;
    };
    try
      {
        return work();
      }
    catch (const ExcBadInput &error)
      {
        throw ExcBadInput(extended(error.what()));
      }
    catch (const ExcRunFailed &error)
      {
        throw ExcRunFailed(extended(error.what()));
      }
  }


  /**
   * A ReferenceRun gives the spectral solution of a problem at any time from its start
   * on, and the error of that solution. Derived classes say where the solution comes
   * from: from a parameter file as it stands, from a search for its target error, from
   * its manufactured solution, from its steady state, or from an output directory. Only
   * one thread at a time may use a ReferenceRun.
   */
  class ReferenceRun
  {
  public:
    /** A ReferenceRun cannot be copied, since its trajectories refer to its `times`. */
    ReferenceRun(const ReferenceRun &) = delete;
    ReferenceRun &
    operator=(const ReferenceRun &) = delete;

    virtual ~ReferenceRun() = default;

    /** Return whether the solution at the output times is read from a directory. */
    virtual bool
    is_stored() const
    {
      return false;
    }

    /**
     * Return the parameters as they were first read, or throw ExcBadInput if they could
     * not be.
     */
    virtual const Parameters &
    get_parameters()
    {
      return get_stated_problem()->parameters;
    }

    /** Return whether the solution is a steady state, and so the same at all times. */
    bool
    is_steady() const
    {
      return wave_speed == 0.;
    }

    /**
     * Return whether the solution is a state that an analysis finds, which may travel.
     */
    bool
    is_from_analysis() const
    {
      return wave_speed.has_value();
    }

    /** Return the rotations up to which alone a steady solution is known. */
    FreeRotations
    get_free_rotations();

    /** Return whether the solution is steady, and its model damps no rigid rotation. */
    bool
    has_undamped_rotations();

    double
    get_radius() const
    {
      return radius;
    }

    /** Return the surface, with the map to which the latest results belong. */
    const Geometry &
    get_geometry() const
    {
      return geometry;
    }

    const std::vector<double> &
    get_output_times() const
    {
      return output_times;
    }

    /**
     * Return the velocity at @p time. A reference with a target error raises its accuracy
     * if the target does not hold there. Throw ExcBadInput for a time before the start.
     */
    TangentField
    velocity(double time);

    /** Return the pressure at @p time, with all degrees of the force's gradient part. */
    virtual Coefficients
    pressure(double time);

    /** Return the pressure that the equations give for any @p flow at @p time. */
    Coefficients
    pressure_of(double time, const Coefficients &flow);

    virtual TangentField
    time_derivative(double time);

    /**
     * Return the force at @p time. Only if it @p is_whole, it has its gradient part and
     * the pull of a relaxation on the velocity.
     */
    TangentField
    force(double time, bool is_whole);

    /** Return whether estimated_error() knows the error at @p time without a new twin. */
    virtual bool
    knows_error(double time) const;

    /** Return the estimated relative L2 error of velocity() at @p time. */
    double
    estimated_error(double time);

    /**
     * Return the L2 norm to which errors at @p time are relative, as Valleys::scale()
     * gives it. That is the @p norm of the flow itself if the problem cannot be read.
     */
    double
    scale(double time, double norm);

    /** Return the accuracy of the parameters, or the one that was chosen for a target. */
    Accuracy
    get_accuracy();

    /** Return the problem at the accuracy of get_accuracy(). */
    const Problem &
    get_problem();

    /** Throw ExcBadInput if @p input is among the changed_inputs() of a stored run. */
    virtual void
    require_unchanged(const std::string & /*input*/)
    {}

  protected:
    ReferenceRun(std::filesystem::path file, Observer observer);

    /** Return the problem as the parameter file states it. */
    virtual Problem::Pointer
    get_stated_problem() = 0;

    /** Return the problem that a new trajectory is to solve. */
    virtual Problem::Pointer
    problem_to_solve()
    {
      return get_stated_problem();
    }

    /** Return the velocity at one of the `times`. */
    virtual TangentField
    velocity_at(double time) = 0;

    /**
     * Return the relative L2 error of the velocity @p u of @p time, by default from a
     * twin.
     */
    virtual double
    estimate_error(double time, const TangentField &u);

    /**
     * Return the one of `times` that differs from @p time only by rounding, or else
     * @p time itself, since a caller's times are sums of steps. A steady state has only
     * its start time. Throw ExcBadInput if the time is before the start or is not finite.
     */
    double
    snap(double time) const;

    /**
     * Take the surface and the output times of @p problem. A steady reference has only
     * the start time.
     */
    void
    take_times_from(const Problem &problem);

    Trajectory &
    get_trajectory();

    Schedule
    schedule() const;

    /**
     * Warn, but only once, if the velocity @p u of @p time has a tail that a run would
     * warn of.
     */
    void
    check_tail(double time, const TangentField &u);

    const std::filesystem::path file;
    const Observer              observer;
    double                      radius = 1;
    Geometry                    geometry;
    std::vector<double>         output_times;

    /**
     * A reference that stands for a steady state has this speed, at which its pattern
     * moves eastwards. Only its state at the start time is asked of velocity_at().
     */
    std::optional<double> wave_speed;

    /** Steps end on these times, which are stored, have a target, or were asked for. */
    std::set<double> times;
    /** This map has the estimated error at each time for which it is known. */
    std::map<double, double>    errors;
    std::unique_ptr<Trajectory> trajectory;
    std::shared_ptr<Twin>       twin;
    /** While this flag is set, velocity() warns of a large tail, as a run would. */
    bool checks_tail = true;

  private:
    /**
     * Return the time whose force holds at @p time, which for an analysis is the start
     * time.
     */
    double
    data_time(double time) const;

    /**
     * Return the potential of the force on as many degrees as it needs, given the run's
     * @p own. The velocity does not feel it, so neither a twin nor a target resolves it.
     */
    Coefficients
    whole_potential(double time, const Coefficients &own);

    /** Give the warnings about the input up to @p time, if that is after the end time. */
    void
    check_input(double time);

    std::shared_ptr<Valleys> valleys;
    std::optional<WholeData> data;
    /** While this flag is set, whole_potential() warns of a force that is too rough. */
    bool   checks_potential = true;
    double checked_time     = -HUGE_VAL;
  };


  /**
   * Return the problem of the @p parameters, and give @p report the warnings that a run
   * would give.
   */
  Problem::Pointer
  make_problem(const Parameters &parameters, const Reporter &report);

  /**
   * Return the reference that gives the formulas of a problem's manufactured solution.
   */
  std::unique_ptr<ReferenceRun>
  open_manufactured_reference(const Problem::Pointer &problem, const Observer &observer);

  /** Return the reference that solves for the steady state of @p problem. */
  std::unique_ptr<ReferenceRun>
  open_steady_reference(const Problem::Pointer &problem, const Observer &observer);

  /** Return the reference whose coefficient files are in an output directory. */
  std::unique_ptr<ReferenceRun>
  open_stored_reference(const std::filesystem::path &directory, const Observer &observer);

  /**
   * Return the reference of @p source, which is a parameter file or an output directory.
   * Throw ExcBadInput if the source cannot be read, or is a directory whose stored states
   * the @p overrides would contradict.
   */
  std::unique_ptr<ReferenceRun>
  open_reference(const std::filesystem::path    &source,
                 const std::vector<std::string> &overrides = {},
                 const Observer                 &observer  = {});
} // namespace SphereFlow::Verification

#endif
