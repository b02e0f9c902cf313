#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/flow_formula.h>

namespace SphereFlow
{
  void
  declare_constants(dealii::ParameterHandler &prm)
  {
    prm.declare_entry(
      "Constants",
      "",
      dealii::Patterns::Anything(),
      "The formulas may use these names besides `pi`, as in `a = 1.5, b = 2 * a`.");
  }


  void
  FlowFormula::declare_parameters(dealii::ParameterHandler &prm)
  {
    prm.declare_entry(
      "Velocity",
      "",
      dealii::Patterns::Anything(),
      "These formulas give the vector field, as `east; north` or as three Cartesian "
      "components. They may use `lat` and `lon` in radians, `x`, `y` and `z` on the "
      "sphere, and `t`. The fields of all entries that are given add up. The unit is "
      "length / time for a flow, and length / time^2 for a force.");
    prm.declare_entry("Vorticity",
                      "",
                      dealii::Patterns::Anything(),
                      "This formula gives the curl of the vector field. The unit is that "
                      "of the field over length.");
    prm.declare_entry("Stream function",
                      "",
                      dealii::Patterns::Anything(),
                      "This formula gives Psi of the vector field `x cross Grad Psi`. "
                      "The unit is that of the field times length.");
    declare_constants(prm);
  }


  FlowFormula::FlowFormula(const dealii::ParameterHandler &prm,
                           const unsigned int              degree,
                           const GaussRectangleRule       &rule,
                           const double                    radius)
    : dof_handler(degree)
    , rule(rule)
    , radius(radius)
  {
    for (const std::string entry : {"Velocity", "Vorticity", "Stream function"})
      if (!prm.get(entry).empty())
        {
          formulas[entry] = for_entry(entry, [&] {
            return std::make_unique<Formula>(prm.get(entry), prm.get("Constants"));
          });
          if (entry == "Velocity" && formulas[entry]->n_components == 1)
            throw ExcBadParameter(
              entry,
              "a vector needs two expressions, 'east; north', or three Cartesian ones.");
          if (entry != "Velocity" && formulas[entry]->n_components != 1)
            throw ExcBadParameter(entry, "a scalar is one expression, without ';'.");
        }
    if (formulas.empty())
      throw ExcBadInput(
        "there is no formula. Set 'Velocity', 'Vorticity' or 'Stream function'.");
  }


  bool
  FlowFormula::depends_on_time() const
  {
    return std::any_of(formulas.begin(), formulas.end(), [](const auto &pair) {
      return pair.second->depends_on_time();
    });
  }


  Coefficients
  FlowFormula::project(const double time)
  {
    Coefficients flow(dof_handler.get_degree());
    for (const auto &[entry, pointer] : formulas)
      {
        Formula &formula = *pointer;
        formula.set_time(time);
        const Coefficients part = for_entry(entry, [&] {
          return VectorTools::project(dof_handler, rule, formula, radius);
        });
        flow.add(1,
                 entry == "Velocity"  ? part :
                 entry == "Vorticity" ? flow_with_vorticity(part, radius) :
                                        flow_with_stream_function(part, radius));
      }
    return flow;
  }


  Coefficients
  FlowFormula::project_potential(const double time)
  {
    if (formulas.count("Velocity") == 0)
      return Coefficients();
    formulas["Velocity"]->set_time(time);
    return VectorTools::project_potential(
      dof_handler, rule, *formulas["Velocity"], radius);
  }
} // namespace SphereFlow
