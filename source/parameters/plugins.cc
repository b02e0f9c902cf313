#include <sphereflow/plugins.h>

#include "base/text.h"
#include "io/files/file_name.h"
#include "io/files/input_memory.h"
#include "io/files/text_file.h"
#include "parameters/parameter_input.h"

namespace SphereFlow
{
  namespace
  {
    std::filesystem::path
    resolve(const std::filesystem::path &directory,
            const std::string_view       name,
            const std::string           &entry)
    {
      if (name.empty())
        throw ExcBadParameter(
          entry, "no file is named. Name one, relative to the parameter file.");
      std::filesystem::path path =
        std::filesystem::absolute(IO::find_input(directory, name));
      if (IO::InputMemory::has(path))
        return path;
      return for_entry(entry, [&] {
        IO::require_file(path);
        std::filesystem::path full =
          std::filesystem::canonical(path.parent_path()) / path.filename();
        IO::InputMemory::require_unchanged(full);
        return full;
      });
    }


    /**
     * Split a @p list of file names at its commas. A comma with a backslash before it is
     * part of a name.
     */
    std::vector<std::string>
    split_names(const std::string &list)
    {
      std::vector<std::string> names =
        split(dealii::Utilities::replace_in_string(list, "\\,", std::string(1, '\0')),
              ',');
      for (std::string &name : names)
        std::replace(name.begin(), name.end(), '\0', ',');
      return names;
    }


    /**
     * Return whether @p model declares parameters. A model without any gets no
     * subsection, since that would be empty.
     */
    bool
    has_parameters(const Registry::Entry &model)
    {
      return model.declare_parameters != &Plugin::declare_parameters;
    }
  } // namespace


  std::vector<std::filesystem::path>
  FileRegister::input_files(dealii::ParameterHandler &prm, const std::string &entry) const
  {
    std::vector<std::filesystem::path> paths;
    std::vector<std::string>           full_names;
    for (const std::string &name : split_names(prm.get(entry)))
      {
        paths.push_back(resolve(input_directory, unquote(name), entry));
        input_paths.insert(paths.back());
        full_names.push_back(
          dealii::Utilities::replace_in_string(paths.back(), ",", "\\,"));
      }
    prm.set(entry, join(full_names));
    return paths;
  }


  std::filesystem::path
  FileRegister::input_file(dealii::ParameterHandler &prm, const std::string &entry) const
  {
    std::filesystem::path path = resolve(input_directory, prm.get(entry), entry);
    prm.set(entry, path.string());
    input_paths.insert(path);
    return path;
  }


  std::filesystem::path
  FileRegister::output_path(const std::string &name)
  {
    output_names.insert(*std::filesystem::path(name).begin());
    // A final slash is dropped, since it would make another name for the same folder.
    output_paths.insert(
      (std::filesystem::path(name) / "x").lexically_normal().parent_path());
    return output_directory / name;
  }


  std::filesystem::path
  FileRegister::output_series(const std::string &folder, const std::string &suffix)
  {
    const std::filesystem::path path = folder;
    return output_path(path / (path.filename().string() + "-00000" + suffix))
      .parent_path();
  }


  void
  Plugin::declare_parameters(dealii::ParameterHandler & /*prm*/)
  {}


  std::vector<std::string>
  Plugin::fixed_parameters(const std::vector<std::string> &own) const
  {
    std::vector<std::string> fixed;
    for (const std::string &name : own)
      if (("/" + name).find("/File name") == std::string::npos)
        fixed.push_back(name);
    return fixed;
  }


  void
  Registry::add(const std::string &name, const Entry &entry)
  {
    std::string &subsection = entries.emplace(name, entry)->second.subsection;
    if (subsection.empty() && !name.empty())
      subsection = char(std::toupper(name[0])) + name.substr(1);
  }


  void
  Registry::declare_parameters(dealii::ParameterHandler &prm,
                               const std::string        &entry,
                               const std::string        &default_value,
                               const bool                is_list,
                               const std::string        &documentation) const
  {
    std::vector<std::string> names;
    std::string              text = documentation + "\n";
    for (const auto &[name, model] : entries)
      {
        if (entries.count(name) > 1)
          throw ExcBadInput("Two plugins are called '" + name +
                            "'. Rename the one in 'Additional shared libraries'.");
        names.push_back(name);
        text += "\n- `" + name + "`: " + model.description;
      }
    if (is_list)
      prm.declare_entry(entry,
                        default_value,
                        dealii::Patterns::MultipleSelection(join(names, "|")),
                        text);
    else
      prm.declare_entry(
        entry, default_value, dealii::Patterns::Selection(join(names, "|")), text);

    for (const auto &[name, model] : entries)
      if (has_parameters(model))
        in_subsection(prm, model.subsection, [&, declare = model.declare_parameters] {
          declare(prm);
        });
  }


  std::map<std::string, std::string>
  Registry::names_by_subsection() const
  {
    std::map<std::string, std::string> names;
    for (const auto &[name, model] : entries)
      names[model.subsection] = name;
    return names;
  }


  std::unique_ptr<Plugin>
  Registry::create_plugin(const std::string        &name,
                          dealii::ParameterHandler &prm,
                          Context                  &context) const
  {
    const auto found = entries.find(name);
    if (found == entries.end())
      {
        std::vector<std::string> names;
        for (const auto &[known, model] : entries)
          names.push_back(known);
        throw ExcBadInput("There is no plugin " + in_quotes(name) + " of this kind." +
                          suggestion(name, names) +
                          " One of your own needs its library to be loaded first.");
      }
    const Entry &model  = found->second;
    const auto   create = [&] {
      return model.create(prm, context);
    };
    std::unique_ptr<Plugin> plugin =
      has_parameters(model) ? in_subsection(prm, model.subsection, create) : create();
    if (!context.model.geometry.is_sphere() && !plugin->allows_any_surface())
      throw ExcBadInput("only the sphere supports " + in_quotes(name) +
                        ". Do without it, or leave out 'Geometry/Level set'.");
    return plugin;
  }
} // namespace SphereFlow
