#include "runs/idle_entries.h"

#include <sphereflow/postprocess/interface.h>

#include "base/text.h"
#include "parameters/parameter_entries.h"
#include "problem/plugin_families.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Warn if @p entry belongs to a model that is not chosen, since it is easy to set a
     * model's parameters and forget to choose the model.
     */
    void
    warn_if_of_idle_model(const ParameterEntry           &entry,
                          const dealii::ParameterHandler &prm,
                          const Reporter                 &report)
    {
      for (const PluginFamily &family : Families::all)
        if (entry.names.size() > 2 && entry.names[0] == family.section)
          {
            const std::string name =
              family.registry().names_by_subsection()[entry.names[1]];
            if (const std::vector<std::string> chosen =
                  split(prm.get({family.section}, family.entry), ',');
                std::count(chosen.begin(), chosen.end(), name) == 0)
              report.warn("'" + entry.path + "' has no effect, since '" + family.path() +
                          "' does not name '" + name + "'.");
          }
    }
  } // namespace


  void
  warn_of_idle_entries(const Parameters &parameters, const Reporter &report)
  {
    for (const std::string &warning : parameters.warnings)
      report.warn(warning);
    const dealii::ParameterHandler &prm = parameters.prm;
    std::set<std::string>           given;
    for (const ParameterEntry &entry : list_entries(prm))
      if (entry.value != entry.default_value)
        {
          warn_if_of_idle_model(entry, prm, report);
          given.insert(entry.path);
        }
    const auto warn_unless =
      [&](const std::string &path, const bool acts, const std::string &reason) {
        if (given.count(path) > 0 && !acts)
          report.warn("'" + path + "' has no effect " + reason + ".");
      };
    const auto has = [&](const std::string &path) {
      return given.count(path) > 0;
    };
    const bool by_degree = has("Convergence study/Degrees");
    warn_unless(
      "Model/Radius",
      !has("Geometry/Level set"),
      "with a 'Geometry/Level set', which gives the size of the surface itself");
    warn_unless("Geometry/Constants", has("Geometry/Level set"), "without a 'Level set'");
    warn_unless("Forcing/Amplitude",
                has("Forcing/List of model names"),
                "without a force");
    warn_unless("Manufactured solution/Constants",
                has("Manufactured solution/Velocity") ||
                  has("Manufactured solution/Stream function") ||
                  has("Manufactured solution/Pressure"),
                "without a formula in that subsection");
    warn_unless("Error control/Maximum degree",
                prm.get_double({"Error control"}, "Target error") > 0,
                "without a 'Target error'");
    warn_unless("Convergence study/Reference degree",
                by_degree || has("Convergence study/Global refinements"),
                "but in a study of degrees or refinements");
    warn_unless("Discretization/Quadrature points",
                !by_degree,
                "on the other degrees of a study, which each take their own rule");
    warn_unless("Analysis/Perturbation",
                prm.get({"Analysis"}, "Type") != "stability" ||
                  prm.get({"Analysis"}, "Base state") == "steady state",
                "unless the 'Base state' is a steady state");
  }


  void
  warn_of_late_changes(const std::map<std::string, std::string> &changes,
                       const bool                                is_at_end,
                       Log                                      &log)
  {
    const auto has_changed = [&](const std::string &section) {
      return std::any_of(changes.begin(), changes.end(), [&](const auto &change) {
        return change.first.rfind(section, 0) == 0;
      });
    };
    for (const auto &[subsection, name] :
         Postprocess::Interface::registry().names_by_subsection())
      if (has_changed("Postprocess/" + subsection + "/") &&
          !has_changed("Postprocess/" + subsection + "/File name"))
        log.warn("the results of '" + name +
                 "' up to the checkpoint stay those of its earlier parameters.");
    if (is_at_end && (has_changed("Output/") || has_changed("Postprocess/") ||
                      has_changed("Time integration/") || has_changed("Error control/")))
      log.warn("the checkpoint is at the end time, so these changes have no "
               "effect on the frames that are there. Raise 'End time', or run without "
               "'Resume computation'.");
  }
} // namespace SphereFlow
