#include <sphereflow/forcing/interface.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/io/coefficient_file.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/flow_formula.h>
#include <sphereflow/terms/interface.h>

namespace SphereFlow::Terms
{
  namespace
  {
    /** Of `(target - u) / tau`, this is the part that depends on the flow. */
    class Relaxation : public Standing
    {
    public:
      double
      damping_rate(const Model &model, unsigned int /*l*/) const override
      {
        return model.drag_of_forces;
      }

      bool
      is_diagonal(const Model & /*model*/) const override
      {
        return true;
      }
    };

    const Standing::Registration<Relaxation> relaxation("relaxation");


    /**
     * The rest is a force, which `Forcing/Amplitude` scales, and has the parameters of
     * both.
     */
    class RelaxationTarget : public Forcing::Interface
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
        FlowFormula::declare_parameters(prm);
      }

      RelaxationTarget(dealii::ParameterHandler &prm, const Context &context)
        : rate(1 / prm.get_double("Time scale"))
        , start_time(context.start_time)
        , force_time(start_time)
        , force(context.degree)
      {
        const bool has_file = !prm.get("File name").empty();
        const bool has_formula =
          !(prm.get("Velocity") + prm.get("Vorticity") + prm.get("Stream function"))
             .empty();
        if (has_file && has_formula && prm.get("Target") != "initial velocity")
          context.report("Warning: the relaxation has both a file and a formula, and its "
                         "'Target' is the " +
                         prm.get("Target") + " alone. Leave out the other.");
        if (prm.get("Target") == "function")
          force.add(rate,
                    formula
                      .emplace(prm, context.degree, context.rule, context.model.radius)
                      .project(start_time));
        else if (prm.get("Target") == "coefficient file")
          force.add(rate,
                    IO::read_coefficients(context.input_file(prm, "File name"),
                                          context.degree,
                                          context.report));
        else if (has_file || has_formula)
          throw ExcBadParameter(
            "Target",
            "a file or formula is given, but the target is the initial velocity. Choose "
            "'function' or 'coefficient file'.");
        else
          force.add(rate, context.initial_velocity->value());
      }

      const Coefficients &
      value(const double time) override
      {
        if (time != force_time && formula && formula->depends_on_time())
          {
            force = formula->interpolate(time, start_time, next_kink(time))
                      .scaled([&](unsigned int) { return rate; });
            force_time = time;
          }
        return force;
      }

      double
      drag() const override
      {
        return rate;
      }

    private:
      double                     rate;
      double                     start_time;
      double                     force_time;
      Coefficients               force;
      std::optional<FlowFormula> formula;
    };

    const Registration<RelaxationTarget>
      relaxation_target("relaxation",
                        "`(target - u) / tau`, towards a flow that is fixed or, by a "
                        "formula, follows `t`.");
  } // namespace
} // namespace SphereFlow::Terms
