#include <sphereflow/initial_velocity/interface.h>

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
      {
        flow = FlowFormula(prm, context).project(context.start_time);
      }
    };

    const Registration<Function>
      function("function",
               "The discrete projection of formulas for the velocity, the vorticity or "
               "the stream function.");
  } // namespace
} // namespace SphereFlow::InitialVelocity
