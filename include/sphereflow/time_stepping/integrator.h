#ifndef sphereflow_time_stepping_integrator_h
#define sphereflow_time_stepping_integrator_h

#include <sphereflow/record.h>
#include <sphereflow/time_stepping/system.h>

#include <memory>

namespace SphereFlow::TimeStepping
{
  enum class Scheme
  {
    /** Order 8, explicit in N and exact in L. */
    exponential_runge_kutta,
    /** The numerical differentiation formulas of orders 1 to 5, solved by NOX. */
    ndf,
    /** The same with all kappa zero. */
    bdf,
    /** Rythmos' ImplicitBDFStepper, where Trilinos has it. */
    rythmos_bdf
  };

  /** The scheme of an Integrator, and the limits of its steps. */
  struct Settings
  {
    Scheme scheme = Scheme::exponential_runge_kutta;

    /** A step's estimated error is at most `absolute + relative * |u|`. */
    double relative_tolerance = 1e-6;
    double absolute_tolerance = 1e-14;

    double maximum_step = never;

    /**
     * Give up after 200 steps in a row below this size. With 0 and an end time, that size
     * is 1e-4 of the longest step so far, kept between 1e-10 and 1e-6 of the whole span.
     */
    double minimum_step = 0;

    /** The system is not evaluated after this time. */
    double end_time = never;
  };


  /**
   * An adaptive scheme at work on a System.
   *
   * @code
   *   const auto integrator = Integrator::create(system, settings, 0., initial_state);
   *   integrator->advance_to(2.);
   *   use(integrator->get_state());
   * @endcode
   */
  class Integrator
  {
  public:
    /** The system must outlive the integrator. */
    static std::unique_ptr<Integrator>
    create(System &system, const Settings &settings, double time, const Vector &state);

    /** Throws ExcBadInput, with the reason, for a scheme that this build lacks. */
    static void
    require_available(Scheme scheme);

    virtual ~Integrator() = default;

    /**
     * Take one step that passes the error test and goes beyond neither @p limit nor a
     * kink. If none is found, throw ExcRunFailed and keep the last good state.
     */
    void
    step(double limit);

    /** Step until the time is exactly @p limit. */
    void
    advance_to(double limit);

    double
    get_time() const
    {
      return time;
    }

    const Vector &
    get_state() const
    {
      return state;
    }

    /** The work so far. */
    struct Progress
    {
      std::size_t n_steps          = 0;
      std::size_t n_rejected_steps = 0;
      /** Of the last step. */
      double       step_size = 0;
      unsigned int order     = 0;
    };

    const Progress &
    get_progress() const
    {
      return progress;
    }

    void
    save(Record &record) const;

    /**
     * Go on from a saved integrator, on any number of ranks. The steps that follow are
     * the same, bit for bit, unless the scheme is another one or is `rythmos_bdf`.
     */
    void
    load(const Record &record);

  protected:
    Integrator(System &system, const Settings &settings);

    /**
     * Move `time` and `state` on towards @p limit, and note the step's size and order.
     */
    virtual void
    take_step(double limit) = 0;

    /** Forget the past: the solution is not smooth at this time. */
    virtual void
    restart() = 0;

    virtual void
    save_history(Record &record) const = 0;

    virtual void
    load_history(const Record &record) = 0;

    /** The error that a step from the current state to @p new_state may have. */
    double
    tolerance(const Vector &new_state) const;

    /**
     * A cautious first step size: this fraction of the time in which the state changes.
     */
    double
    first_step_size(const Vector &derivative, double fraction, double limit) const;

    /** A step that is to be tried. */
    struct Step
    {
      double size;
      double end;
    };

    /**
     * The first of a row of equal steps, none longer than proposed, that ends on the
     * limit.
     */
    Step
    fit_step(double proposed_size, double limit) const;

    /**
     * Count a failed attempt, and throw if the next one is too short to move the time.
     */
    void
    reject_step(double next_size);

    [[noreturn]] void
    give_up(const std::string &reason) const;

    System        &system;
    const Settings settings;
    double         time = 0;
    Vector         state;
    Progress       progress;

  private:
    /** The size below which steps count as collapsed. */
    double
    tiny_step() const;

    double      start_time         = 0;
    double      last_kink          = 0;
    double      longest_step_taken = 0;
    std::size_t n_tiny_steps       = 0;
  };
} // namespace SphereFlow::TimeStepping

#endif
