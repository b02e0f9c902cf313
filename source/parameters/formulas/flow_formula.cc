#include <sphereflow/discretization/vector_tools.h>
#include <sphereflow/parameters/flow_formula.h>

#include "discretization/geometry/pulled_back.h"
#include "discretization/whole_projection.h"
#include "parameters/formulas/pulses.h"
#include "parameters/formulas/resolved_formula.h"

namespace SphereFlow
{
  namespace
  {
    RunDescription
    run_with(const unsigned int        degree,
             const GaussRectangleRule &rule,
             const double              radius)
    {
      RunDescription run;
      run.degree       = degree;
      run.rule         = rule;
      run.model.radius = radius;
      return run;
    }
  } // namespace


  Coefficients
  project_formula(const dealii::Function<3> &formula, const RunDescription &run)
  {
    return project_on_sphere(PulledBack(formula, run.model.geometry, run.model.radius),
                             run);
  }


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
      "surface, and `t`. The fields of all entries that are given add up. The unit is "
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
  struct FlowFormula::Entry : ProjectedFormula
  {
    using ProjectedFormula::ProjectedFormula;

    std::optional<ResolvedFormula> resolved;
  };


  FlowFormula::FlowFormula(const dealii::ParameterHandler &prm,
                           const unsigned int              degree,
                           const GaussRectangleRule       &rule,
                           const double                    radius)
    : FlowFormula(prm, run_with(degree, rule, radius))
  {}


  FlowFormula::FlowFormula(const dealii::ParameterHandler &prm, const RunDescription &run)
    : degree(run.degree)
  {
    using Kind = FormulaEntry::Kind;
    for (const auto &[name, kind] : {std::pair{"Velocity", Kind::solenoidal_part},
                                     {"Vorticity", Kind::vorticity},
                                     {"Stream function", Kind::stream_function}})
      if (!prm.get(name).empty())
        {
          const FormulaEntry entry(prm, name, kind, run.model.geometry);
          warn_of_slips(entry.text, entry.constants, run);
          entries.push_back(std::make_shared<Entry>(entry, run));
        }
    if (entries.empty())
      throw ExcBadInput(
        "there is no formula. Set 'Velocity', 'Vorticity' or 'Stream function'.");
  }


  bool
  FlowFormula::depends_on_time() const
  {
    return std::any_of(entries.begin(), entries.end(), [](const auto &formula) {
      return formula->entry.depends_on_time;
    });
  }


  std::vector<FlowFormula::Pulse>
  FlowFormula::find_pulses(const double start, const double end) const
  {
    std::vector<Pulse> pulses;
    for (const std::shared_ptr<Entry> &formula : entries)
      if (formula->entry.depends_on_time)
        {
          FormulaBounds bounds = formula->entry.bounds(formula->run);
          for (const Pulse &pulse : SphereFlow::find_pulses(bounds, start, end))
            pulses.push_back(pulse);
        }
    return pulses;
  }


  bool
  FlowFormula::may_have_pulses() const
  {
    return !find_pulses(0, 1).empty() || !find_pulses(1, 0x1p10).empty() ||
           !find_pulses(0x1p10, 0x1p20).empty();
  }


  Coefficients
  FlowFormula::project(const double time)
  {
    Coefficients flow(degree);
    for (const std::shared_ptr<Entry> &entry : entries)
      add_whole(flow, 1, entry->project(time));
    return flow;
  }


  Coefficients
  FlowFormula::interpolate(const double time, const double since, const double until)
  {
    Coefficients flow(degree);
    for (const std::shared_ptr<Entry> &entry : entries)
      add_whole(flow, 1, entry->interpolate(time, since, until));
    return flow;
  }


  Coefficients
  FlowFormula::project_potential(const double time)
  {
    Entry &first = *entries[0];
    if (first.entry.name != "Velocity")
      return Coefficients();
    if (const RunDescription &run = first.run; run.wants_whole_data)
      {
        if (!first.resolved)
          first.resolved.emplace(first.entry, run, std::max(degree, 256U));
        return stream_function_of(first.resolved->value(time).gradient_part,
                                  run.model.radius);
      }
    first.formula.set_time(time);
    return VectorTools::project_potential(
      DoFHandler(degree),
      first.run.rule,
      PulledBack(first.formula, first.run.model.geometry, first.run.model.radius),
      first.run.model.radius);
  }
} // namespace SphereFlow
