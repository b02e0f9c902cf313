#include <sphereflow/forcing/function.h>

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
  }


  Function::Function(const dealii::ParameterHandler &prm, const Context &context)
    : formula(prm, context.degree, context.rule, context.model.radius)
    , start_time(context.start_time)
    , force_time(start_time)
    , force(formula.project(force_time))
  {
    for (const double kink : dealii::Utilities::string_to_double(
           dealii::Utilities::split_string_list(prm.get("Kinks"))))
      kinks.insert(kink);
    if (kinks.empty() && formula.may_have_pulses())
      context.report.warn(
        "a formula of the force is switched on and off by "
        "conditions on t. A step may leap over such a pulse, unseen by any "
        "error estimate. Name the times of its jumps in 'Kinks'.");
  }


  const Coefficients &
  Function::value(const double time)
  {
    if (time != force_time && formula.depends_on_time())
      {
        const auto   later = kinks.upper_bound(time);
        const double since =
          later == kinks.begin() ? start_time : std::max(*std::prev(later), start_time);
        force      = formula.interpolate(time, since, next_kink(time));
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
    const Registration<Function> function(
      "function",
      "Formulas for the force, its curl or its stream function. One that depends on `t` "
      "is interpolated in time, to about 1e-13, wherever it is smooth.");
  } // namespace
} // namespace SphereFlow::Forcing
