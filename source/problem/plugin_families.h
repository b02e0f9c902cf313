#ifndef sphereflow_problem_plugin_families_h
#define sphereflow_problem_plugin_families_h

#include <sphereflow/forcing/interface.h>
#include <sphereflow/initial_velocity/interface.h>
#include <sphereflow/output/interface.h>
#include <sphereflow/terms/interface.h>

namespace SphereFlow
{
  /** A kind of plugin, as parameter files have it. */
  struct PluginFamily
  {
    /** Of the entry that chooses among them. */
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


  /** A plugin that a run uses. */
  struct ChosenPlugin
  {
    PluginFamily  family;
    std::string   name;
    const Plugin *plugin;
  };
} // namespace SphereFlow

#endif
