#include "runs/analysis_parameters.h"

#include "base/parts.h"
#include "runs/analysis_run.h"
#include "runs/continuation_parameter.h"

namespace SphereFlow
{
  void
  declare_analysis_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    in_subsection(prm, "Analysis", [&] {
      prm.declare_entry("Type",
                        "time evolution",
                        Selection("time evolution|steady state|stability|continuation"),
                        "All but the first take the force as it is at the start time, "
                        "and the initial velocity as their guess.");
      prm.declare_entry("Base state",
                        "initial velocity",
                        Selection("initial velocity|steady state"),
                        "What `stability` linearises about.");
      prm.declare_entry("Travelling waves",
                        "true",
                        Bool(),
                        "Whether a state may be steady in a turning frame, with the "
                        "frame's speed as an unknown. That needs a zonal force.");
      prm.declare_entry(
        "Perturbation",
        "0",
        Double(),
        "If not 0, add the leading mode to the steady state, at this fraction of its "
        "norm, and solve again. That finds the wave beyond an onset.");
      prm.declare_entry("Tolerance",
                        "1e-11",
                        positive(),
                        "For Newton's method: `|du/dt|` over the size of its terms.");
      prm.declare_entry("Maximum iterations", "40", Integer(0), "Of Newton's method.");
      prm.declare_entry("Eigenvalues",
                        "10",
                        Integer(1, 10000),
                        "How many, from the largest real part down.");
      in_subsection(prm, "Continuation", [&] {
        ContinuationParameter::declare_parameters(prm);
        prm.declare_entry("Step size",
                          "0.05",
                          Double(1e-6, 1),
                          "The longest step along the branch, where the parameter's "
                          "whole range and the first state's norm count as 1.");
        prm.declare_entry(
          "Maximum points", "500", Integer(2), "The run fails if the branch needs more.");
      });
    });
  }


  std::unique_ptr<Task>
  make_analysis(const Problem &problem, [[maybe_unused]] Log &log)
  {
    const dealii::ParameterHandler &prm  = problem.parameters.prm;
    const std::string               type = prm.get({"Analysis"}, "Type");
    if (type == "time evolution")
      return nullptr;

    for_entry("Analysis/Type", [&] {
      (type == "continuation" ? Parts::loca :
       type == "stability"    ? Parts::anasazi :
                                Parts::nox)
        .require("the analysis '" + type + "'");
    });
    if (prm.get_double({"Analysis"}, "Perturbation") != 0)
      for_entry("Analysis/Perturbation",
                [] { Parts::anasazi.require("finding the leading mode"); });
    if constexpr (Parts::nox.is_on())
      return make_analysis_run(problem, log);
    else
      return nullptr;
  }
} // namespace SphereFlow
