#include "runs/tasks/continuation_parameter.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  void
  declare_analysis_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    in_subsection(prm, "Analysis", [&] {
      prm.declare_entry(
        "Type",
        "time evolution",
        Selection("time evolution|steady state|stability|continuation"),
        "The run answers this question. All but the first take the force as it is at the "
        "start time, and the initial velocity as their guess. A file with `steady state` "
        "stands for that state as a reference too.");
      prm.declare_entry("Base state",
                        "initial velocity",
                        Selection("initial velocity|steady state"),
                        "The analysis `stability` linearises about this state.");
      prm.declare_entry("Travelling waves",
                        "true",
                        Bool(),
                        "If this is true, a state may be steady in a turning frame, with "
                        "the frame's speed as an unknown. That needs a force and terms "
                        "that are the same at all longitudes.");
      prm.declare_entry("Perturbation",
                        "0",
                        Double(),
                        "If this is not 0, the leading mode is added to the steady "
                        "state, at this fraction of its norm, and the state is sought "
                        "again. That finds the wave beyond an onset. It has no unit.");
      prm.declare_entry("Tolerance",
                        "1e-11",
                        positive(),
                        "Newton's method ends when `|du/dt|` over the size of its terms "
                        "is below this. It has no unit.");
      prm.declare_entry("Maximum iterations",
                        "40",
                        Integer(0),
                        "Newton's method fails after this many iterations.");
      prm.declare_entry(
        "Eigenvalues",
        "10",
        Integer(1, 10000),
        "This many eigenvalues are found, from the largest real part down.");
      in_subsection(prm, "Continuation", [&] {
        ContinuationParameter::declare_parameters(prm);
        prm.declare_entry(
          "Step size",
          "0.05",
          Double(1e-6, 1),
          "No step along the branch is longer than this. It has no unit, since the "
          "parameter's whole range and the first state's norm count as 1.");
        prm.declare_entry("Maximum points",
                          "500",
                          Integer(2),
                          "The run fails if the branch needs more points than this.");
      });
    });
  }
} // namespace SphereFlow
