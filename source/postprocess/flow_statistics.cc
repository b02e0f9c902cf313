#include <sphereflow/discretization/norms.h>
#include <sphereflow/postprocess/interface.h>

namespace SphereFlow::Postprocess
{
  namespace
  {
    class FlowStatistics : public Interface
    {
    public:
      FlowStatistics(const dealii::ParameterHandler & /*prm*/, const Context &context)
        : context(context)
      {}

      void
      request(Needs &needs) const override
      {
        needs.pressure = needs.pressure || context.exact_pressure;
      }

      bool
      allows_divergence() const override
      {
        return true;
      }

      bool
      allows_any_surface() const override
      {
        return true;
      }

      void
      execute(const Snapshot &snapshot, IO::Table &statistics) override
      {
        const dealii::Tensor<1, 3> momentum = angular_momentum(snapshot.velocity(),
                                                               context.model.radius,
                                                               context.model.geometry);
        for (unsigned int axis = 0; axis < 3; ++axis)
          statistics.set(std::string("Angular momentum ") + "xyz"[axis], momentum[axis]);
        statistics.set("Force norm", l2_norm(snapshot.force));

        for (const Tracer &tracer : snapshot.passengers.tracers)
          statistics.set("Variance of " + tracer.name,
                         inner_product(tracer.deviation, tracer.deviation) /
                           (4 * dealii::numbers::PI));

        if (!context.exact_solution)
          return;
        TangentField exact{context.exact_solution(snapshot.time)};
        if (context.model.divergence)
          exact.gradient_part = context.model.divergence->gradient_part(snapshot.time);
        statistics.set("L2 error", l2_distance(snapshot.velocity(), exact));
        if (context.exact_pressure)
          statistics.set("Pressure L2 error",
                         context.model.geometry.scalar_distance(
                           snapshot.pressure, context.exact_pressure(snapshot.time)));
      }

    private:
      const Context &context;
    };

    const Registration<FlowStatistics> flow_statistics(
      "flow statistics",
      "Columns for the angular momentum, the size of the force, the variance of each "
      "tracer and, where the solution is known in closed form, the L2 error, which for a "
      "manufactured solution is also that of the pressure.");
  } // namespace
} // namespace SphereFlow::Postprocess
