#include <sphereflow/exceptions.h>
#include <sphereflow/time_stepping/integrator.h>

#include "base/cancellation.h"
#include "base/format.h"
#include "base/parts.h"
#include "time_stepping/schemes.h"
#include "time_stepping/sizes.h"

namespace SphereFlow::TimeStepping
{
  namespace
  {
    /** Return the span below which the times @p a and @p b differ by rounding only. */
    double
    time_resolution(const double a, const double b)
    {
      return 8 * std::numeric_limits<double>::epsilon() *
             std::max(std::abs(a), std::abs(b));
    }


    /**
     * This guard confines the time of a system to the span between two kinks, and frees
     * it again however the step ends.
     */
    class ConfinedTime
    {
    public:
      ConfinedTime(System &system, const double last_kink, const double coming_kink)
        : system(system)
      {
        system.confine_time(last_kink, coming_kink);
      }

      ConfinedTime(const ConfinedTime &) = delete;

      ConfinedTime &
      operator=(const ConfinedTime &) = delete;

      ~ConfinedTime()
      {
        system.confine_time(-never, never);
      }

    private:
      System &system;
    };
  } // namespace


  void
  Integrator::require_available(const Scheme scheme)
  {
    if (scheme == Scheme::rythmos_bdf)
      Parts::rythmos.require(
        "the scheme 'rythmos bdf' (whose nearest relative is 'ndf')");
    else if (scheme != Scheme::exponential_runge_kutta)
      Parts::nox.require("an implicit scheme");
  }


  std::unique_ptr<Integrator>
  Integrator::create(System         &system,
                     const Settings &settings,
                     const double    time,
                     const Vector   &state)
  {
    require_available(settings.scheme);
    AssertThrow(settings.relative_tolerance >= 0 && settings.absolute_tolerance >= 0,
                dealii::ExcMessage("A tolerance must not be negative."));
    AssertThrow(settings.maximum_step > 0,
                dealii::ExcMessage("The maximum step must be positive."));
    require_size(state, system.size());

    std::unique_ptr<Integrator> integrator;
    if (settings.scheme == Scheme::exponential_runge_kutta)
      integrator = make_exponential_runge_kutta(system, settings);
    if constexpr (Parts::rythmos.is_on())
      if (settings.scheme == Scheme::rythmos_bdf)
        integrator = make_rythmos_bdf(system, settings);
    if constexpr (Parts::nox.is_on())
      if (settings.scheme == Scheme::ndf || settings.scheme == Scheme::bdf)
        integrator = make_ndf(system, settings);
    integrator->time = integrator->start_time = integrator->last_kink = time;
    integrator->state                                                 = state;
    return integrator;
  }


  Integrator::Integrator(System &system, const Settings &settings)
    : system(system)
    , settings(settings)
  {}


  void
  Integrator::step(const double limit)
  {
    if (!(limit > time && limit <= settings.end_time && limit < never))
      throw std::invalid_argument("The limit of a step must be after the current time, "
                                  "and not after the end time.");
    throw_if_cancelled();
    if (n_tiny_steps >= 200)
      give_up("the step size has collapsed to " + format_rounded(progress.step_size));

    const double kink = system.next_kink(time);
    const double stop = std::min(limit, kink);
    if (stop - time <= time_resolution(time, stop))
      time = stop;
    else
      {
        const ConfinedTime confined(system, last_kink, kink);
        take_step(stop);
        ++progress.n_steps;
        longest_step_taken = std::max(longest_step_taken, progress.step_size);
        n_tiny_steps =
          progress.step_size < tiny_step() && time < stop ? n_tiny_steps + 1 : 0;
      }

    if (time == kink)
      {
        last_kink = kink;
        restart();
      }
  }


  double
  Integrator::tiny_step() const
  {
    const double span = settings.end_time - start_time;
    if (settings.minimum_step > 0 || span == never)
      return settings.minimum_step;
    return std::clamp(1e-4 * longest_step_taken, 1e-10 * span, 1e-6 * span);
  }


  void
  Integrator::advance_to(const double limit)
  {
    while (time != limit)
      step(limit);
  }


  double
  Integrator::tolerance(const Vector &new_state) const
  {
    const double magnitude =
      std::max(system.magnitude(new_state), system.magnitude(state));
    // A state that has overflowed passes no test.
    return std::isfinite(magnitude) ? std::max(settings.absolute_tolerance +
                                                 settings.relative_tolerance * magnitude,
                                               std::numeric_limits<double>::min()) :
                                      std::numeric_limits<double>::quiet_NaN();
  }


  double
  Integrator::first_step_size(const Vector &derivative,
                              const double  fraction,
                              const double  limit) const
  {
    const double span       = limit - time;
    const double time_scale = system.norm(state) / system.norm(derivative);
    const double size =
      fraction * (time_scale > 0 ? std::min(time_scale, span) : 1e-3 * span);
    return std::max(size, 16 * time_resolution(time, time));
  }


  Integrator::Step
  Integrator::fit_step(const double proposed_size, const double limit) const
  {
    const double size    = std::min(proposed_size, settings.maximum_step);
    const double span    = limit - time;
    const double slack   = time_resolution(time, limit);
    const double n_steps = std::max(std::ceil((span - slack) / size), 1.);
    if (n_steps > 100)
      return {size, time + size};
    const double fitted =
      std::abs(n_steps * size - span) <= slack ? size : span / n_steps;
    return {fitted, limit - (n_steps - 1) * fitted};
  }


  void
  Integrator::reject_step(const double next_size)
  {
    ++progress.n_rejected_steps;
    if (!(next_size > time_resolution(time, time) && next_size > 1e-100))
      give_up("no step, however short, gives a finite state within the tolerance");
  }


  void
  Integrator::give_up(const std::string &reason) const
  {
    throw ExcRunFailed("The time integration failed at t = " + format_rounded(time, 10) +
                       ", where |u| = " + format_rounded(system.magnitude(state)) + ": " +
                       reason + ".");
  }


  void
  Integrator::save(Record &record) const
  {
    record.set_number("integrator/scheme", int(settings.scheme));
    record.set_number("integrator/time", time);
    record.set_number("integrator/last kink", last_kink);
    record.set_number("integrator/steps", double(progress.n_steps));
    record.set_number("integrator/rejected steps", double(progress.n_rejected_steps));
    record.set_number("integrator/evaluations", double(system.n_evaluations));
    record.set_number("integrator/last step size", progress.step_size);
    record.set_number("integrator/last order", progress.order);
    record.set_vector("integrator/state", system.gather(state));
    save_history(record);
  }


  void
  Integrator::load(const Record &record)
  {
    const auto count = [&](const char *name) {
      return std::size_t(record.get_number(name));
    };
    time                 = record.get_number("integrator/time");
    last_kink            = record.get_number("integrator/last kink");
    progress             = {count("integrator/steps"),
                            count("integrator/rejected steps"),
                            record.get_number("integrator/last step size"),
                            static_cast<unsigned int>(count("integrator/last order"))};
    system.n_evaluations = count("integrator/evaluations");
    state                = system.scatter(record.get_vector("integrator/state"));
    restart();
    if (record.get_number("integrator/scheme") == int(settings.scheme))
      load_history(record);
  }
} // namespace SphereFlow::TimeStepping
