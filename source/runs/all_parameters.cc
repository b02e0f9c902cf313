#include "runs/all_parameters.h"

#include "runs/error_control/error_control.h"
#include "runs/tasks/time_run.h"

namespace SphereFlow
{
  void
  declare_all_parameters(dealii::ParameterHandler &prm)
  {
    prm.declare_entry("Output directory",
                      "output",
                      dealii::Patterns::Anything(),
                      "The results are written here, relative to the working directory. "
                      "An earlier run's results there are moved to `earlier-runs/`.");
    prm.declare_entry(
      "Additional shared libraries",
      "",
      dealii::Patterns::Anything(),
      "These libraries, with plugins of your own, are loaded first. Their names are "
      "relative to the parameter file, with commas between them.");
    Problem::declare_parameters(prm);
    ErrorControl::declare_parameters(prm);
    TimeRunSettings::declare_parameters(prm);
    declare_convergence_study_parameters(prm);
    declare_analysis_parameters(prm);
  }
} // namespace SphereFlow
