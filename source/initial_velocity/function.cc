#include <sphereflow/discretization/norms.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/number_format.h>
#include <sphereflow/parameters/flow_formula.h>

namespace SphereFlow::InitialVelocity
{
  namespace
  {
    class Function : public Precomputed
    {
    public:
      static void
      declare_parameters(dealii::ParameterHandler &prm)
      {
        FlowFormula::declare_parameters(prm);
      }

      Function(const dealii::ParameterHandler &prm, const Context &context)
        : context(context)
      {
        FlowFormula formula(prm, context);
        depends_on_time = formula.depends_on_time();
        flow            = formula.project(context.start_time);
        if (context.report)
          warn_of_gradient_part(formula);
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      std::vector<Term>
      prescribed_evolution() const override
      {
        if (depends_on_time)
          context.report.warn(
            "the force 'manufactured solution' holds the initial velocity steady, so the "
            "t in its formula is only the start time. For a solution that follows t, "
            "give the formula in the subsection 'Manufactured solution' instead.");
        return Precomputed::prescribed_evolution();
      }

    private:
      /** Warn if the formulas have a sizeable gradient part that is not the model's. */
      void
      warn_of_gradient_part(FlowFormula &formula) const
      {
        const TangentField given{flow,
                                 flow_with_stream_function(formula.project_potential(
                                                             context.start_time),
                                                           context.model.radius)};
        const double       least = 1e-3 * l2_norm(given);
        if (!(l2_norm(given.gradient_part) > least))
          return;
        const double lost =
          l2_distance(given, context.model.velocity(context.start_time, flow));
        if (lost > least)
          context.report.warn(
            context.model.divergence ?
              "the initial velocity's formula has another divergence than "
              "'Model/Divergence', which takes its place. That changes it by " +
                format_rounded(100 * lost / l2_norm(given), 3) +
                " %. Make the two agree, or give a 'Stream function'." :
              "the initial velocity's formula has a divergence, and its gradient part, " +
                format_rounded(100 * lost / l2_norm(given), 3) +
                " % of its norm, is dropped. To keep that part, set 'Model/Divergence', "
                "or give the whole solution in the subsection 'Manufactured solution'.");
      }

      const Context &context;
      bool           depends_on_time = false;
    };

    const Registration<Function>
      function("function",
               "The discrete projection of formulas for the velocity, the vorticity or "
               "the stream function.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
