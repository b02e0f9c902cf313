#ifndef sphereflow_problem_model_parameters_h
#define sphereflow_problem_model_parameters_h

#include <sphereflow/equations/passengers.h>
#include <sphereflow/plugins.h>

// These functions declare and read the subsections "Model", "Terms", "Tracers" and
// "Particles". A context that they are given must already have its degree and its rule.
namespace SphereFlow
{
  /** The names of the viscous operators stand in the order of ViscousOperator. */
  constexpr std::array<const char *, 3> viscous_operator_names = {
    {"hodge", "bochner", "deformation"}};


  void
  declare_model_parameters(dealii::ParameterHandler &prm);

  /**
   * Set the model of @p context, with its terms, apart from its geometry and its radius.
   */
  void
  parse_model(dealii::ParameterHandler &prm, Context &context);

  /** Return the path of the parameter that switches on the term called @p name. */
  std::string
  entry_of_term(const std::string &name, const Model &model);

  void
  declare_passenger_parameters(dealii::ParameterHandler &prm);

  Passengers
  parse_passengers(dealii::ParameterHandler &prm, const Context &context);
} // namespace SphereFlow

#endif
