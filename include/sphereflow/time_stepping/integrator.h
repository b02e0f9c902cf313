#ifndef sphereflow_time_stepping_integrator_h
#define sphereflow_time_stepping_integrator_h

#include <sphereflow/record.h>
#include <sphereflow/time_stepping/system.h>

#include <memory>

namespace SphereFlow::TimeStepping
{
  /**
   * A Scheme names a method for the System `du/dt = L u + N(t, u)`.
   * Integrator::require_available() checks whether this build has a scheme.
   */
  enum class Scheme
  {
    /** This Runge-Kutta scheme has order 8, and is explicit in N and exact in L. */
    exponential_runge_kutta,

    /**
     * This implicit scheme uses the numerical differentiation formulas of orders 1 to 5,
     * and solves them with NOX.
     */
    ndf,

    /**
     * This implicit scheme uses the backward differentiation formulas of orders 1 to 5,
     * which are the formulas of `ndf` with all kappa zero, and solves them with NOX.
     */
    bdf,

    /** This scheme is Rythmos' ImplicitBDFStepper, and needs a Trilinos with Rythmos. */
    rythmos_bdf
  };

  /**
   * The Settings choose the scheme of an Integrator and limit its steps. Times and step
   * sizes are in the System's unit of time.
   */
  struct Settings
  {
    /** The integrator takes its steps with this scheme. */
    Scheme scheme = Scheme::exponential_runge_kutta;

    /**
     * The estimated error of a step is at most
     * `absolute_tolerance + relative_tolerance * |u|`, where `|u|` is
     * System::magnitude(). The relative tolerance must not be negative.
     */
    double relative_tolerance = 1e-6;

    /**
     * The absolute tolerance is the error that a step may have even if the state is zero.
     * It has the unit of System::norm(), and must not be negative.
     */
    double absolute_tolerance = 1e-14;

    /** No step is longer than this size, which must be positive. */
    double maximum_step = never;

    /**
     * The integrator gives up after 200 steps in a row below this size, unless one of
     * them reached its limit or a kink.
     *
     * If the minimum step is 0 and the end time is finite, the size is instead 1e-4 of
     * the longest step so far, kept between 1e-10 and 1e-6 of the span from the start to
     * the end time.
     */
    double minimum_step = 0;

    /**
     * The system is not evaluated after this time, and no step may be asked to go beyond
     * it.
     */
    double end_time = never;
  };


  /**
   * An Integrator advances the state of a System in time with an adaptive scheme. Each
   * MPI rank holds its own part of the state, and all ranks of the system must call
   * create(), step(), advance_to(), save() and load() together.
   *
   * @code
   *   TimeStepping::Vector
   *   state_at_time_2(TimeStepping::System &system, const TimeStepping::Vector &initial)
   *   {
   *     TimeStepping::Settings settings;
   *     settings.relative_tolerance = 1e-8;
   *
   *     const auto integrator =
   *       TimeStepping::Integrator::create(system, settings, 0., initial);
   *     integrator->advance_to(2.);
   *     return integrator->get_state();
   *   }
   * @endcode
   */
  class Integrator
  {
  public:
    /**
     * Return an integrator for @p system, with a copy of @p settings, that starts at
     * @p time from @p state, the unknowns of this rank. The system must outlive the
     * integrator. All ranks must call this function together.
     *
     * Throw ExcBadInput if this build lacks the scheme, and std::invalid_argument if the
     * state does not have the size of the system.
     */
    static std::unique_ptr<Integrator>
    create(System &system, const Settings &settings, double time, const Vector &state);

    /** Throw ExcBadInput, with the reason, if this build lacks @p scheme. */
    static void
    require_available(Scheme scheme);

    virtual ~Integrator() = default;

    /**
     * Take one step that passes the error test and goes beyond neither the time @p limit
     * nor a kink of the system. All ranks must call this function together.
     *
     * If no such step is found, or the steps have collapsed below Settings::minimum_step,
     * throw ExcRunFailed and keep the last good state. Throw std::invalid_argument unless
     * @p limit is finite, after the current time and not after Settings::end_time.
     */
    void
    step(double limit);

    /**
     * Take steps until the time is exactly @p limit, which may be the current time. All
     * ranks must call this function together. The exceptions are those of step().
     */
    void
    advance_to(double limit);

    /** Return the time that the state has reached. */
    double
    get_time() const
    {
      return time;
    }

    /**
     * Return this rank's unknowns at the current time. The next step changes the vector
     * that the result refers to.
     */
    const Vector &
    get_state() const
    {
      return state;
    }

    /** A Progress counts the work of an integrator, and describes its last step. */
    struct Progress
    {
      /** The integrator has accepted this many steps. */
      std::size_t n_steps = 0;

      /** This many attempts failed the error test or the nonlinear solve. */
      std::size_t n_rejected_steps = 0;

      /** The last accepted step had this size, which is 0 before the first step. */
      double step_size = 0;

      /** The last accepted step had this order, which is 0 before the first step. */
      unsigned int order = 0;
    };

    /** Return the work so far, including that of a run from which load() resumed. */
    const Progress &
    get_progress() const
    {
      return progress;
    }

    /**
     * Write the time, the whole state, the progress and the history of the scheme into
     * @p record. All ranks must call this function together, and each gets the whole
     * record.
     */
    void
    save(Record &record) const;

    /**
     * Go on from the integrator that save() wrote into @p record, on any number of ranks.
     * All ranks must call this function together, each with the whole record. Throw
     * ExcBadInput if the record lacks an entry.
     *
     * With the same settings and number of ranks, the steps that follow are those of the
     * saved integrator, bit for bit. Only `rythmos_bdf`, and a scheme other than the
     * saved one, start from the saved state without a history.
     */
    void
    load(const Record &record);

  protected:
    /**
     * Keep a reference to @p system and a copy of @p settings. The time and the state are
     * set afterwards, by create().
     */
    Integrator(System &system, const Settings &settings);

    /**
     * Move `time` and `state` on by one accepted step that does not go beyond @p limit,
     * and note the size and the order of the step in `progress`. The function step()
     * calls this hook on all ranks, with a limit that is not beyond the next kink.
     */
    virtual void
    take_step(double limit) = 0;

    /**
     * Forget the past steps, since they say nothing about the solution from the current
     * time on. This hook runs on all ranks after a step that ends on a kink, and in
     * load() before load_history().
     */
    virtual void
    restart() = 0;

    /**
     * Write into @p record what the scheme needs besides the time and the state, so that
     * it can go on with the same steps. This hook runs on all ranks at the end of save().
     */
    virtual void
    save_history(Record &record) const = 0;

    /**
     * Read from @p record what save_history() wrote. This hook runs on all ranks at the
     * end of load(), but only if the same scheme wrote the record.
     */
    virtual void
    load_history(const Record &record) = 0;

    /**
     * Return the error that a step from the current state to @p new_state may have. The
     * relative tolerance refers to the larger of the two states. If that is not finite
     * the result is NaN, which no error test passes. All ranks must call this function
     * together.
     */
    double
    tolerance(const Vector &new_state) const;

    /**
     * Return a cautious size for a first step: the given @p fraction of the time in which
     * the state changes by its own size at the rate @p derivative, or of the time left
     * until @p limit if that is shorter. For a state of zero, take the fraction of a
     * thousandth of the time left. All ranks must call this function together.
     */
    double
    first_step_size(const Vector &derivative, double fraction, double limit) const;

    /** A Step describes a step that is about to be tried. */
    struct Step
    {
      /** The scheme computes with this step size. */
      double size;

      /**
       * The step ends at this time, which for a last step is exactly the limit, whatever
       * the rounding of `time + size`.
       */
      double end;
    };

    /**
     * Return the first of a row of equal steps that ends on @p limit, none of them longer
     * than @p proposed_size or Settings::maximum_step. While the limit is more than 100
     * steps away, the step is not shortened to fit.
     */
    Step
    fit_step(double proposed_size, double limit) const;

    /**
     * Count a failed attempt, and call give_up() if @p next_size, the size of the next
     * attempt, is too short to move the time. All ranks must call this function together.
     */
    void
    reject_step(double next_size);

    /**
     * Throw ExcRunFailed with the time, the magnitude of the state and @p reason, a
     * clause without a full stop. All ranks must call this function together, since the
     * magnitude is a sum over the ranks.
     */
    [[noreturn]] void
    give_up(const std::string &reason) const;

    /** The integrator advances this system, which it does not own. */
    System &system;

    /** These settings are a copy of those given to create(). */
    const Settings settings;

    /** The state belongs to this time. */
    double time = 0;

    /** The state holds this rank's unknowns at the current time. */
    Vector state;

    /**
     * A scheme notes the size and the order of each accepted step here, while step() and
     * reject_step() do the counting.
     */
    Progress progress;

  private:
    /** Return the size below which steps count as collapsed. */
    double
    tiny_step() const;

    double      start_time         = 0;
    double      last_kink          = 0;
    double      longest_step_taken = 0;
    std::size_t n_tiny_steps       = 0;
  };
} // namespace SphereFlow::TimeStepping

#endif
