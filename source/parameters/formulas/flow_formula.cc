#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/parameters/checks.h>
#include <sphereflow/parameters/flow_formula.h>

#include "base/text.h"
#include "parameters/formulas/formula_probes.h"
#include "parameters/formulas/formula_syntax.h"

#include <set>

namespace SphereFlow
{
  void
  declare_constants(dealii::ParameterHandler &prm)
  {
    prm.declare_entry("Constants",
                      "",
                      dealii::Patterns::Anything(),
                      "The formulas of this subsection may use these names besides `pi`, "
                      "as in `a = 1.5, b = 2 * a`.");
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


  /** An Entry holds the formula of 'Velocity', 'Vorticity' or 'Stream function'. */
  struct FlowFormula::Entry
  {
    Coefficients
    project(const double time)
    {
      formula->set_time(time);
      const Coefficients part = for_entry(name, [&] {
        return VectorTools::project(dof_handler, rule, *formula, radius);
      });
      return name == "Velocity"  ? part :
             name == "Vorticity" ? flow_with_vorticity(part, radius) :
                                   flow_with_stream_function(part, radius);
    }

    Coefficients
    interpolate(const double time, const double since, const double until)
    {
      if (!formula->depends_on_time())
        return steady ? *steady : steady.emplace(project(time));
      if (!probes)
        {
          // There are so many points that a Gaussian which the degree resolves is above
          // rounding at one of them.
          probes.emplace(text,
                         constants,
                         std::max(rule.n_latitudes * rule.n_longitudes / 128, 100U),
                         radius);
          pieces.emplace([this](const double t) { return project(t); },
                         std::ref(*probes));
        }
      return probes->can_vouch() ? pieces->value(time, since, until) : project(time);
    }

    std::string              name;
    std::string              text;
    std::string              constants;
    std::unique_ptr<Formula> formula;
    DoFHandler               dof_handler;
    GaussRectangleRule       rule;
    double                   radius;

    std::optional<Coefficients>  steady = {};
    std::optional<FormulaProbes> probes = {};
    std::optional<TimePieces>    pieces = {};
  };


  FlowFormula::FlowFormula(const dealii::ParameterHandler &prm,
                           const unsigned int              degree,
                           const GaussRectangleRule       &rule,
                           const double                    radius)
    : degree(degree)
  {
    const std::string constants = prm.get("Constants");
    for (const std::string name : {"Velocity", "Vorticity", "Stream function"})
      if (const std::string text = prm.get(name); !text.empty())
        {
          auto formula =
            for_entry(name, [&] { return std::make_unique<Formula>(text, constants); });
          if (name == "Velocity" && formula->n_components == 1)
            throw ExcBadParameter(
              name,
              "a vector needs two expressions, 'east; north', or three Cartesian ones.");
          if (name != "Velocity" && formula->n_components != 1)
            throw ExcBadParameter(name, "a scalar is one expression, without ';'.");
          entries.push_back(std::make_shared<Entry>(Entry{name,
                                                          text,
                                                          constants,
                                                          std::move(formula),
                                                          DoFHandler(degree),
                                                          rule,
                                                          radius}));
        }
    if (entries.empty())
      throw ExcBadInput(
        "there is no formula. Set 'Velocity', 'Vorticity' or 'Stream function'.");
  }


  bool
  FlowFormula::depends_on_time() const
  {
    return std::any_of(entries.begin(), entries.end(), [](const auto &entry) {
      return entry->formula->depends_on_time();
    });
  }


  bool
  FlowFormula::may_have_pulses() const
  {
    std::set<std::string> conditions;
    for (const std::shared_ptr<Entry> &entry : entries)
      for (const std::string &expression : split(entry->text, ';'))
        for (const std::string &part : find_timed_parts(expression).of_time_alone)
          // A call of if() is listed as well as its condition, so parts with a comma do
          // not count.
          if (part.find_first_of("<>") != std::string::npos &&
              part.find(',') == std::string::npos)
            conditions.emplace(trim(part));
    return conditions.size() > 1 ||
           (conditions.size() == 1 &&
            conditions.begin()->find_first_of("(^&|") != std::string::npos);
  }


  Coefficients
  FlowFormula::project(const double time)
  {
    Coefficients flow(degree);
    for (const std::shared_ptr<Entry> &entry : entries)
      flow.add(1, entry->project(time));
    return flow;
  }


  Coefficients
  FlowFormula::interpolate(const double time, const double since, const double until)
  {
    Coefficients flow(degree);
    for (const std::shared_ptr<Entry> &entry : entries)
      flow.add(1, entry->interpolate(time, since, until));
    return flow;
  }


  Coefficients
  FlowFormula::project_potential(const double time)
  {
    const Entry &first = *entries[0];
    if (first.name != "Velocity")
      return Coefficients();
    first.formula->set_time(time);
    return VectorTools::project_potential(
      first.dof_handler, first.rule, *first.formula, first.radius);
  }
} // namespace SphereFlow
