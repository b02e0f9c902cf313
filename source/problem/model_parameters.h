#ifndef sphereflow_problem_model_parameters_h
#define sphereflow_problem_model_parameters_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/plugins.h>

// The subsections "Model", "Terms", "Tracers" and "Particles". The context has the
// discretization.
namespace SphereFlow
{
  /** In the order of ViscousOperator. */
  constexpr std::array<const char *, 3> viscous_operator_names = {
    {"hodge", "bochner", "deformation"}};


  void
  declare_model_parameters(dealii::ParameterHandler &prm);

  /** Give the context its model, with the terms. */
  void
  parse_model(dealii::ParameterHandler &prm, Context &context);

  /** The parameter that switches a term on. */
  std::string
  entry_of_term(const std::string &name, const Model &model);

  void
  declare_passenger_parameters(dealii::ParameterHandler &prm);

  Passengers
  parse_passengers(dealii::ParameterHandler &prm, const Context &context);
} // namespace SphereFlow

#endif
