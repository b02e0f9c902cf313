#include <sphereflow/forcing/function.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/parameters/checks.h>


namespace SphereFlow::Forcing
{
  namespace
  {
    /**
     * The force `(target - u) / tau` has the value `target / tau`, which
     * `Forcing/Amplitude` scales, and the drag `1 / tau`.
     */
    class Relaxation : public Interface
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        prm.declare_entry(
          "Time scale",
          "1",
          positive(),
          "The flow relaxes towards the target in this time tau. The unit is time.");
        prm.declare_entry("Target",
                          "initial velocity",
                          dealii::Patterns::Selection(
                            "initial velocity|function|coefficient file"),
                          "The target flow comes from this source.");
        prm.declare_entry(
          "File name",
          "",
          dealii::Patterns::Anything(),
          "This coefficient file holds the target, in the unit length / time.");
        Function::declare_parameters(prm);
      }

      Relaxation(dealii::ParameterHandler &prm, const Context &context)
        : rate(1 / prm.get_double("Time scale"))
      {
        const bool has_file = !prm.get("File name").empty();
        const bool has_formula =
          !(prm.get("Velocity") + prm.get("Vorticity") + prm.get("Stream function"))
             .empty();
        if (has_file && has_formula && prm.get("Target") != "initial velocity")
          context.report.warn("the relaxation has both a file and a formula, and its "
                              "'Target' is the " +
                              prm.get("Target") + " alone. Leave out the other.");
        if (prm.get("Target") == "function")
          formula.emplace(prm, context);
        else if (prm.get("Target") == "coefficient file")
          force = IO::read_coefficients(context.input_file(prm, "File name"),
                                        context.input_degree(),
                                        context.report,
                                        context.model.geometry);
        else if (has_file || has_formula)
          throw ExcBadParameter(
            "Target",
            "a file or formula is given, but the target is the initial velocity. Choose "
            "'function' or 'coefficient file'.");
        else
          force = context.initial_velocity->value();
        force =
          force.truncated(context.wants_whole_data ? force.degree() : context.degree)
            .scaled([&](unsigned int) { return rate; });
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      const Coefficients &
      value(const double time) override
      {
        if (formula && std::exchange(force_time, time) != time)
          force = formula->value(time).scaled([&](unsigned int) { return rate; });
        return force;
      }

      double
      next_kink(const double time) const override
      {
        return formula ? formula->next_kink(time) : Interface::next_kink(time);
      }

      double
      drag() const override
      {
        return rate;
      }

    private:
      double                  rate;
      Coefficients            force;
      std::optional<double>   force_time;
      std::optional<Function> formula;
    };

    const Registration<Relaxation>
      relaxation("relaxation",
                 "`(target - u) / tau`, towards a flow that is fixed or, by a "
                 "formula, follows `t`.");
  } // namespace
} // namespace SphereFlow::Forcing
