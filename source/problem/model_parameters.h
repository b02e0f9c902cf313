#ifndef sphereflow_problem_model_parameters_h
#define sphereflow_problem_model_parameters_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/plugins.h>

// The subsections "Model", "Tracers" and "Particles". The context has the discretization.
namespace SphereFlow
{
  void
  declare_model_parameters(dealii::ParameterHandler &prm);

  Model
  parse_model(dealii::ParameterHandler &prm, const Context &context);

  void
  declare_passenger_parameters(dealii::ParameterHandler &prm);

  Passengers
  parse_passengers(dealii::ParameterHandler &prm, const Context &context);
} // namespace SphereFlow

#endif
