#ifndef sphereflow_forcing_function_h
#define sphereflow_forcing_function_h

#include <sphereflow/forcing/interface.h>
#include <sphereflow/parameters/flow_formula.h>

namespace SphereFlow::Forcing
{
  /** The force `function`: a FlowFormula that follows the time, with its `Kinks`. */
  class Function : public Interface
  {
  public:
    static void
    declare_parameters(dealii::ParameterHandler &prm);

    Function(const dealii::ParameterHandler &prm, const Context &context);

    const Coefficients &
    value(double time) override;

    Coefficients
    potential(double time) override;

    double
    next_kink(double time) const override;

  private:
    FlowFormula      formula;
    double           start_time;
    double           force_time;
    Coefficients     force;
    std::set<double> kinks;
  };
} // namespace SphereFlow::Forcing

#endif
