#ifndef sphereflow_parameters_plugin_list_h
#define sphereflow_parameters_plugin_list_h

#include <sphereflow/plugins.h>

#include "base/text.h"

namespace SphereFlow
{
  /** A PluginList holds plugins of one kind, each with its name. */
  template <typename Interface>
  using PluginList = std::vector<std::pair<std::string, std::unique_ptr<Interface>>>;


  /**
   * Create the plugins that @p entry of the current subsection lists, in its order. Throw
   * ExcBadParameter if a name is listed twice.
   */
  template <typename Interface>
  PluginList<Interface>
  create_plugins(dealii::ParameterHandler &prm,
                 const std::string        &entry,
                 Context                  &context)
  {
    const std::vector<std::string> names = split(prm.get(entry), ',');
    PluginList<Interface>          plugins;
    for (const std::string &name : names)
      if (std::count(names.begin(), names.end(), name) > 1)
        throw ExcBadParameter(entry, "'" + name + "' is listed twice. Remove one.");
      else if (!name.empty())
        plugins.emplace_back(
          name, Interface::registry().template create<Interface>(name, prm, context));
    return plugins;
  }
} // namespace SphereFlow

#endif
