#include <sphereflow/forcing/interface.h>

#include <sphereflow/parameters/flow_formula.h>

namespace SphereFlow::Forcing
{
  namespace
  {
    class Function : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        FlowFormula::declare_parameters(prm);
        prm.declare_entry("Kinks",
                          "",
                          dealii::Patterns::List(dealii::Patterns::Double()),
                          "The force or one of its derivatives jumps at these times, so "
                          "steps end on them. The unit is time.");
      }

      Function(const dealii::ParameterHandler &prm, const Context &context)
        : formula(prm, context.degree, context.rule, context.model.radius)
        , start_time(context.start_time)
        , force_time(start_time)
        , force(formula.project(force_time))
      {
        for (const double kink : dealii::Utilities::string_to_double(
               dealii::Utilities::split_string_list(prm.get("Kinks"))))
          kinks.insert(kink);
      }

      const Coefficients &
      value(const double time) override
      {
        if (time != force_time && formula.depends_on_time())
          {
            const auto   later = kinks.upper_bound(time);
            const double since = later == kinks.begin() ?
                                   start_time :
                                   std::max(*std::prev(later), start_time);
            force              = formula.interpolate(time, since, next_kink(time));
            force_time         = time;
          }
        return force;
      }

      Coefficients
      potential(const double time) override
      {
        return formula.project_potential(time);
      }

      double
      next_kink(const double time) const override
      {
        const auto next = kinks.upper_bound(time);
        return next == kinks.end() ? Interface::next_kink(time) : *next;
      }

    private:
      FlowFormula      formula;
      double           start_time;
      double           force_time;
      Coefficients     force;
      std::set<double> kinks;
    };

    const Registration<Function> function(
      "function",
      "Formulas for the force, its curl or its stream function. One that depends on `t` "
      "is interpolated in time, to about 1e-13, wherever it is smooth.");
  } // namespace
} // namespace SphereFlow::Forcing
