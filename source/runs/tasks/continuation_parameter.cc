#include "runs/tasks/continuation_parameter.h"

#include "base/format.h"
#include "base/text.h"

namespace SphereFlow
{
  void
  ContinuationParameter::declare_parameters(dealii::ParameterHandler &prm)
  {
    prm.declare_entry(
      "Parameter",
      "viscosity",
      dealii::Patterns::Selection("viscosity|rotation rate|force amplitude"),
      "This parameter is varied, starting from its value in `Model` or `Forcing`. The "
      "terms and the force `manufactured solution` follow it, and other forces stay.");
    prm.declare_entry("End value",
                      "0",
                      dealii::Patterns::Double(),
                      "The branch ends at this value, or as far the other way if it "
                      "turns back for good. The unit is that of the parameter.");
  }


  ContinuationParameter::ContinuationParameter(const dealii::ParameterHandler &prm,
                                               const Problem                  &problem)
    : name(char(std::toupper(prm.get("Parameter")[0])) + prm.get("Parameter").substr(1))
    , parameters(problem.parameters)
    , context(problem.context)
    , start(name == "Viscosity"     ? problem.context.model.viscosity :
            name == "Rotation rate" ? problem.context.model.rotation_rate :
                                      problem.force->amplitude)
    , end(prm.get_double("End value"))
  {
    if (name == "Viscosity" && !(start > 0 && end > 0))
      throw ExcBadParameter("End value",
                            "a continuation in the viscosity needs it positive at both "
                            "ends. Set this and 'Model/Viscosity'.");
    if (end == start)
      throw ExcBadParameter("End value",
                            "the " + to_lower(name) +
                              " starts from this value. Choose another.");
    if (name == "Force amplitude" && problem.force->models.empty())
      throw ExcBadParameter(
        "Parameter", "there is no force. Name one in 'Forcing/List of model names'.");

    const IO::InputMemory::Scope scope(*problem.inputs);
    context.model  = problem.force->stated_model;
    context.report = {};
    force          = problem.make_force(parameters.prm, context);
    context.model  = problem.context.model;
    context.report = problem.context.report;
  }


  Force *
  ContinuationParameter::get_force()
  {
    return force->if_any();
  }


  double
  ContinuationParameter::value(const double s) const
  {
    return name == "Viscosity" ? std::pow(start, 1 - s) * std::pow(end, s) :
                                 (1 - s) * start + s * end;
  }


  std::string
  ContinuationParameter::describe(const double s) const
  {
    return to_lower(name) + " " + format_rounded(value(s), 8) +
           (name == "Viscosity" ? " (1 / " + format_rounded(1 / value(s), 8) + ")" : "");
  }


  void
  ContinuationParameter::apply(const double s, NavierStokes &equations)
  {
    if (std::exchange(current_s, s) == s)
      return;
    if (name == "Force amplitude")
      {
        force->amplitude = value(s);
        return;
      }

    Model model = force->stated_model;
    if (name == "Viscosity")
      model.viscosity = value(s);
    else
      model.set_rotation_rate(value(s));
    equations.set_model(force->with_drag(model));

    for (const auto &[force_name, plugin] : force->models)
      plugin->set_model(model);
  }
} // namespace SphereFlow
