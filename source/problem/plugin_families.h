#ifndef sphereflow_problem_plugin_families_h
#define sphereflow_problem_plugin_families_h

#include <sphereflow/forcing/interface.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/output/interface.h>
#include <sphereflow/terms/interface.h>

namespace SphereFlow
{
  /** A PluginFamily is a kind of plugin, with its place in the parameter files. */
  struct PluginFamily
  {
    /** Return the path of the parameter that chooses among the family's plugins. */
    std::string
    path() const
    {
      return std::string(section) + "/" + entry;
    }

    const char *section;
    const char *entry;
    Registry &(*registry)();
  };

  namespace Families
  {
    constexpr PluginFamily initial_velocities{"Initial velocity",
                                              "Model name",
                                              &InitialVelocity::Interface::registry};
    constexpr PluginFamily forces{"Forcing",
                                  "List of model names",
                                  &Forcing::Interface::registry};
    constexpr PluginFamily terms{"Terms",
                                 "List of model names",
                                 &Terms::Interface::registry};
    constexpr PluginFamily postprocessors{"Postprocess",
                                          "List of postprocessors",
                                          &Postprocess::Interface::registry};
    constexpr PluginFamily formats{"Output", "Formats", &Output::Interface::registry};

    constexpr std::array<PluginFamily, 5> all = {
      {initial_velocities, forces, terms, postprocessors, formats}};
  } // namespace Families


  /** A ChosenPlugin is a plugin that a run uses, with the name that has chosen it. */
  struct ChosenPlugin
  {
    PluginFamily  family;
    std::string   name;
    const Plugin *plugin;
  };
} // namespace SphereFlow

#endif
