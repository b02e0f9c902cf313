#include "runs/directory/run_identity.h"

#include <sphereflow/discretization/norms.h>

#include "base/record_parts.h"
#include "base/text.h"
#include "equations/term_probes.h"
#include "io/tables/table_reader.h"
#include "parameters/parameter_entries.h"

namespace SphereFlow
{
  namespace
  {
    /** Return the paths of the parameters that the @p chosen plugin wants to stay. */
    std::vector<std::string>
    fixed_paths(const ChosenPlugin &chosen, const std::vector<ParameterEntry> &entries)
    {
      std::string prefix;
      for (const auto &[subsection, name] :
           chosen.family.registry().names_by_subsection())
        if (name == chosen.name)
          prefix = chosen.family.section + ("/" + subsection + "/");
      std::vector<std::string> own;
      for (const ParameterEntry &entry : entries)
        if (!prefix.empty() && entry.path.rfind(prefix, 0) == 0)
          own.push_back(entry.path.substr(prefix.size()));

      std::vector<std::string> paths = chosen.plugin->fixed_parameters(own);
      for (std::string &path : paths)
        {
          path = path.rfind('/', 0) == 0 ? path.substr(1) : prefix + path;
          if (std::none_of(
                entries.begin(), entries.end(), [&](const ParameterEntry &entry) {
                  return entry.path == path;
                }))
            throw ExcBadParameter(
              chosen.family.path(),
              "'" + chosen.name + "' wants '" + path +
                "' to stay fixed, which is no parameter. Correct the plugin.");
        }
      return paths;
    }


    std::string
    key_of_kept(const std::string &path, const ChosenPlugin &chosen)
    {
      return "kept/" + chosen.family.path() + "/" + chosen.name + "/" + path;
    }


    /** Return whether two values are equal as numbers, or as texts without blanks. */
    bool
    mean_the_same(std::string a, std::string b)
    {
      if (a.find(',') == std::string::npos && IO::parse_number(a))
        return IO::parse_number(a) == IO::parse_number(b);
      for (std::string *text : {&a, &b})
        text->erase(std::remove(text->begin(), text->end(), ' '), text->end());
      return a == b;
    }


    /** Return a number that any change of @p field moves, but rounding hardly does. */
    double
    digest(const Coefficients &field)
    {
      double sum = 0;
      for (std::size_t i = 0; i < field.get_vector().size(); ++i)
        sum += field.get_vector()[i] * std::sin(double(i) + 1);
      return 3 * l2_norm(field) + sum / std::sqrt(field.get_vector().size());
    }


    std::map<std::string, double>
    digests_of(const Problem &problem)
    {
      const Context                &context = problem.context;
      const Coefficients           &force   = problem.force->value(context.start_time);
      std::map<std::string, double> digests = {
        {"initial velocity", digest(problem.initial_flow)},
        {"force",
         digest(force.truncated(context.degree)) +
           digest(context.model.velocity(context.start_time, problem.initial_flow)
                    .gradient_part)},
        {"number of particles", double(problem.passengers.particles.size())}};

      Transforms transforms(context.degree);
      for (const auto &[name, term] : context.model.terms)
        {
          const Coefficients flow = irregular_flow(context.degree);
          Coefficients change     = flow.scaled([&, &term = term](const unsigned int l) {
            return -term->damping_rate(context.model, l);
          });
          if (!term->is_diagonal(context.model))
            change.add(1, term->value(context.model, transforms, flow));
          digests["action of the terms"] += digest(change);
        }
      return digests;
    }


    bool
    differs(const std::string &name, const double number, const Record &record)
    {
      if (!record.has("digest/" + name))
        return true;
      // Where the digest is 0, a record may have the rounding error that is left of a
      // pure gradient.
      const double saved = record.get_number("digest/" + name);
      return std::abs(saved - number) > (number == 0 ? 1e-12 : 1e-11 * std::abs(saved));
    }
  } // namespace


  RunIdentity::RunIdentity(const dealii::ParameterHandler &prm,
                           const Problem                  &problem,
                           const Pipeline                 &output,
                           const std::vector<InputFile>   &inputs)
    : fixed({"Error control/Target error"})
    , is_date_open(problem.parameters.prm.get({"Output"}, "Reference date").empty())
  {
    const std::vector<ParameterEntry> entries = list_entries(prm);
    for (const ParameterEntry &entry : entries)
      {
        values[entry.path]   = entry.value;
        defaults[entry.path] = entry.default_value;
        if (Problem::is_fixed(entry.names))
          fixed.insert(entry.path);
      }
    for (const std::vector<ChosenPlugin> &plugins :
         {problem.chosen_plugins(), output.chosen_plugins()})
      for (const ChosenPlugin &chosen : plugins)
        for (const std::string &path : fixed_paths(chosen, entries))
          fixed_by_plugins.emplace(path, chosen);

    // The integrals cannot be switched on or off, since they are part of the state.
    for (const auto &[path, is_on] :
         {std::pair("Postprocess/Integrals for budgets", output.get_needs().budget),
          std::pair("Postprocess/Integrals for time mean",
                    output.get_needs().flow_integral)})
      {
        values[path] = is_on ? "on" : "off";
        fixed.insert(path);
      }
    digests = digests_of(problem);
    // The files of the initial velocity get no checksum. Only the flow from them matters,
    // so that a wind file may grow by further times.
    for (const InputFile &input : inputs)
      if (input.entry.rfind("Initial velocity/", 0) != 0)
        {
          auto &[names, checksums] = files[input.entry];
          names += (names.empty() ? "" : " or ") + input.path.string();
          checksums += input.checksum() + " ";
        }
  }


  void
  RunIdentity::save(Record &record) const
  {
    for (const auto &[path, value] : values)
      record.set_text("parameter/" + path, value);
    for (const auto &[name, number] : digests)
      record.set_number("digest/" + name, number);
    for (const auto &[entry, file] : files)
      record.set_text("kept/file/" + entry, file.second);
    for (const auto &[path, chosen] : fixed_by_plugins)
      record.set_text(key_of_kept(path, chosen), values.at(path));
    record.entries.insert(inherited.entries.begin(), inherited.entries.end());
  }


  void
  RunIdentity::inherit(const Record &record)
  {
    add_part(inherited, "kept/", part_of(record, "kept/"));
  }


  bool
  RunIdentity::is_as_before(const std::string &path, const std::string &saved) const
  {
    // Releases 1.0 and 1.1 took no date from the initial velocity.
    return mean_the_same(values.at(path), saved) ||
           (path == "Output/Reference date" && is_date_open &&
            saved == FieldOutput::fallback_date);
  }


  std::vector<std::string>
  RunIdentity::changes_for_plugins(const Record &record) const
  {
    std::vector<std::string> changes;
    for (const auto &[path, chosen] : fixed_by_plugins)
      if (const std::string key = key_of_kept(path, chosen);
          record.has(key) && !is_as_before(path, record.get_text(key)))
        changes.push_back("'" + path + "' was " + in_quotes(record.get_text(key)) +
                          " when '" + chosen.name + "' was last in use and is now " +
                          in_quotes(values.at(path)) + ", which that does not allow");
    for (const auto &[entry, file] : files)
      if (const std::string key = "kept/file/" + entry;
          record.has(key) && record.get_text(key) != file.second)
        changes.push_back("the input file " + file.first + " of '" + entry +
                          "' has changed");
    return changes;
  }


  std::string
  RunIdentity::saved_value(const std::string &path, const Record &record) const
  {
    // A release that did not know a parameter ran as its default does.
    const std::string key = "parameter/" + path;
    return record.has(key)          ? record.get_text(key) :
           defaults.count(path) > 0 ? defaults.at(path) :
                                      values.at(path);
  }


  std::optional<std::string>
  RunIdentity::objection(const std::string &path, const Record &record) const
  {
    if (fixed.count(path) > 0)
      return "";
    for (auto [place, end] = fixed_by_plugins.equal_range(path); place != end; ++place)
      {
        const ChosenPlugin            &chosen = place->second;
        const std::vector<std::string> used =
          split(saved_value(chosen.family.path(), record), ',');
        if (std::count(used.begin(), used.end(), chosen.name) > 0)
          return ", which '" + chosen.name + "' does not allow";
      }
    return {};
  }


  std::map<std::string, std::string>
  RunIdentity::compare(const Record &record) const
  {
    std::vector<std::string>           forbidden;
    std::map<std::string, std::string> allowed;
    for (const auto &[path, value] : values)
      if (const std::string saved = saved_value(path, record);
          !is_as_before(path, saved) && path != "Resume computation")
        {
          const std::optional<std::string> reason       = objection(path, record);
          const bool                       is_parameter = defaults.count(path) > 0;
          const std::string                change =
            is_parameter ? "'" + path + "' was " + in_quotes(saved) + " and is now " +
                             in_quotes(value) + reason.value_or("") :
                                          "'" + Families::postprocessors.path() + "' has switched " +
                             value + " the " + to_lower(path.substr(path.find('/') + 1));
          if (reason)
            forbidden.push_back(change);
          else
            allowed[path] = change;
        }
    if (forbidden.empty())
      {
        forbidden = changes_for_plugins(record);
        for (const auto &[name, number] : digests)
          if (differs(name, number, record))
            forbidden.push_back("the " + name +
                                " differs, so an input file or a plugin has changed");
      }

    if (!forbidden.empty())
      throw ExcBadParameter("Resume computation",
                            "the checkpoint belongs to another problem:\n  " +
                              join(forbidden, "\n  ") +
                              "\nSet these back, or start a new run from the last "
                              "coefficient file, in another 'Output directory'.");
    return allowed;
  }


  std::set<std::string>
  changed_inputs(const Problem &problem, const Record &record)
  {
    std::set<std::string> names;
    for (const auto &[name, number] : digests_of(problem))
      if (differs(name, number, record))
        names.insert(name);
    return names;
  }
} // namespace SphereFlow
