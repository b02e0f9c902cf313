#include <sphereflow/forcing/function.h>
#include <sphereflow/number_format.h>

namespace SphereFlow::Forcing
{
  void
  Function::declare_parameters(dealii::ParameterHandler &prm)
  {
    FlowFormula::declare_parameters(prm);
    prm.declare_entry("Kinks",
                      "",
                      dealii::Patterns::List(dealii::Patterns::Double()),
                      "The force or one of its derivatives jumps at these times, so "
                      "steps end on them. The unit is time.");
    prm.declare_entry("Interpolate in time",
                      "true",
                      dealii::Patterns::Bool(),
                      "If this is true, a formula with `t` is interpolated in time "
                      "wherever that is proved right to about 1e-13. If it is false, "
                      "each evaluation projects the formula, which takes far longer.");
  }


  Function::Function(const dealii::ParameterHandler &prm, const Context &context)
    : formula(prm, context)
    , interpolates(prm.get_bool("Interpolate in time") && !context.wants_whole_data)
    , start_time(context.start_time)
    , force_time(start_time)
    , force(formula.project(force_time))
  {
    for (const double kink : dealii::Utilities::string_to_double(
           dealii::Utilities::split_string_list(prm.get("Kinks"))))
      kinks.insert(kink);
    if (context.report || context.wants_whole_data)
      attend_to_pulses(context);
  }


  void
  Function::attend_to_pulses(const Context &context)
  {
    // A reference may be asked for later times, so a run without length is given one.
    const double end = context.end_time > start_time ? context.end_time : start_time + 1;
    const auto   has_kink = [&](const double from, const double to) {
      return next_kink(from) <= to;
    };
    for (const auto &[time, width] : formula.find_pulses(start_time, end))
      if (context.wants_whole_data)
        for (int k = -4; k <= 4; ++k)
          kinks.insert(time + k * width / 2);
      else if (width < context.maximum_step &&
               !(has_kink(time - 4 * width, time + width) &&
                 has_kink(time - width, time + 4 * width)))
        return context.report.warn(
          "a formula of the force has a pulse near t = " + format_rounded(time, 4) +
          " that lasts about " + format_rounded(width, 2) +
          ". A step may leap over it, unseen by any error estimate. Name the times of "
          "its start and its end in 'Kinks', or set a shorter 'Time integration/Maximum "
          "step size'.");
  }


  const Coefficients &
  Function::value(const double time)
  {
    if (time != force_time && formula.depends_on_time())
      {
        const auto   later = kinks.upper_bound(time);
        const double since =
          later == kinks.begin() ? start_time : std::max(*std::prev(later), start_time);
        force      = interpolates ? formula.interpolate(time, since, next_kink(time)) :
                                    formula.project(time);
        force_time = time;
      }
    return force;
  }


  Coefficients
  Function::potential(const double time)
  {
    return formula.project_potential(time);
  }


  double
  Function::next_kink(const double time) const
  {
    const auto next = kinks.upper_bound(time);
    return next == kinks.end() ? Interface::next_kink(time) : *next;
  }


  namespace
  {
    const Registration<Function> function("function",
                                          "Formulas for the force, its curl or its "
                                          "stream function, which may depend on `t`.");
  } // namespace
} // namespace SphereFlow::Forcing
