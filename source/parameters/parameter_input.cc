#include "parameters/parameter_input.h"

#include <deal.II/base/utilities.h>

#include "base/format.h"
#include "base/text.h"
#include "io/tables/table_reader.h"
#include "parameters/parameter_entries.h"

#include <set>

namespace SphereFlow
{
  namespace
  {
    /**
     * Throw ExcBadInput for an @p assignment whose name is not declared, and suggest one
     * of the @p paths. The @p kind is "parameter" or "subsection", and the paths are all
     * those of that kind.
     */
    [[noreturn]] void
    fail_on_unknown(const Assignment            &assignment,
                    const std::string           &kind,
                    const std::set<std::string> &paths)
    {
      const auto cut = [](const std::string &path) {
        const std::size_t start = path.rfind('/') + 1;
        return std::pair(path.substr(0, start), path.substr(start));
      };
      const auto [section, name] = cut(assignment.path);
      std::vector<std::string> neighbours;
      std::vector<std::string> elsewhere;
      for (const std::string &path : paths)
        if (const auto [its_section, its_name] = cut(path); its_section == section)
          neighbours.push_back(its_name);
        else if (to_lower(its_name) == to_lower(name))
          elsewhere.push_back("'" + path + "'");

      std::string remedy = suggestion(name, neighbours);
      if (!elsewhere.empty())
        remedy +=
          (remedy.empty() ? " Did you mean " : " Or ") + join(elsewhere, " or ") + "?";
      if (remedy.empty())
        remedy = suggestion(assignment.path, {paths.begin(), paths.end()});
      if (remedy.empty())
        remedy = neighbours.empty() ? " 'sphereflow --print-parameters' lists them all." :
                                      " There are: " + join(neighbours) + ".";
      throw ExcBadInput(assignment.place + ": there is no " + kind + " " +
                        in_quotes(assignment.path) + "." + remedy);
    }


    [[noreturn]] void
    fail_on_value(const Assignment &assignment, const ParameterEntry &entry)
    {
      const std::vector<std::string> choices = entry.choices();
      std::string                    remedy;
      for (const std::string &item : split(assignment.value, ','))
        if (remedy.empty() && std::count(choices.begin(), choices.end(), item) == 0)
          remedy = suggestion(item, choices);
      throw ExcBadInput(assignment.place + ": " + in_quotes(assignment.value) +
                        " is no value for '" + entry.path + "'." + remedy +
                        " It must be " + entry.allowed_values() + ".");
    }


    /**
     * Return @p list with its numbers as deal.II's patterns want them, such as 6 for
     * `6.0` and 0.001 for `1D-3`.
     */
    std::string
    with_plain_numbers(const std::string &list)
    {
      std::vector<std::string> items = split(list, ',');
      for (std::string &item : items)
        if (const std::optional<double> number = IO::parse_number(item))
          item = *number == std::floor(*number) && std::abs(*number) < 1e15 ?
                   std::to_string(static_cast<long long>(*number)) :
                   format_exact(*number);
      return join(items);
    }


    bool
    try_to_set(dealii::ParameterHandler &prm,
               const ParameterEntry     &entry,
               const std::string        &value)
    {
      try
        {
          set_entry(prm, entry.names, value);
          return true;
        }
      catch (const std::exception &)
        {
          return false;
        }
    }
  } // namespace


  ParameterInput::ParameterInput(std::filesystem::path           file,
                                 const std::vector<std::string> &overrides)
    : file(std::move(file))
    , assignments(read_assignments(this->file))
  {
    for (const std::string &text : overrides)
      assignments.push_back(parse_override(text));
  }


  const Assignment *
  ParameterInput::find(const std::string &path) const
  {
    const auto last = std::find_if(assignments.rbegin(),
                                   assignments.rend(),
                                   [&](const Assignment &a) { return a.path == path; });
    return last == assignments.rend() ? nullptr : &*last;
  }


  std::vector<std::string>
  ParameterInput::apply(dealii::ParameterHandler &prm)
  {
    // An entry is found by its own plain path, and by those of its aliases.
    std::map<std::string, ParameterEntry> entries;
    std::set<std::string>                 paths;
    std::set<std::string>                 deprecated;
    std::set<std::string>                 sections;
    for (const ParameterEntry &entry : list_entries(prm))
      {
        entries.emplace(plain_path(entry.path), entry);
        paths.insert(entry.path);
        for (const auto &[alias, is_deprecated] : entry.aliases)
          if (entries.emplace(plain_path(entry.section() + alias), entry); is_deprecated)
            deprecated.insert(plain_path(entry.section() + alias));
        for (auto end = entry.names.begin() + 1; end < entry.names.end(); ++end)
          sections.insert(plain_path(join({entry.names.begin(), end}, "/")));
      }

    std::vector<std::string>          warnings;
    std::map<std::string, Assignment> latest;
    for (Assignment &assignment : assignments)
      {
        const std::string path = plain_path(assignment.path);
        // JSON has no way to tell an empty subsection from an empty value.
        if (sections.count(path) > 0 && assignment.value.empty())
          continue;
        if (assignment.is_subsection)
          fail_on_unknown(assignment, "subsection", sections);
        if (entries.count(path) == 0)
          fail_on_unknown(assignment, "parameter", paths);

        const ParameterEntry &entry = entries.at(path);
        if (deprecated.count(path) > 0)
          warnings.push_back(assignment.place + ": " + in_quotes(assignment.path) +
                             " is an old name. Write '" + entry.name() + "'.");
        if (const Assignment earlier = std::exchange(latest[entry.path], assignment);
            !earlier.path.empty() && earlier.path != assignment.path &&
            earlier.value != assignment.value && !assignment.is_override)
          throw ExcBadInput(assignment.place + ": " + in_quotes(assignment.path) +
                            " is the same as " + in_quotes(earlier.path) +
                            ", which has another value at " + earlier.place +
                            ". Remove one of the two.");
        assignment.path = entry.path;

        if (entry.is_free_text() && !assignment.doubtful_comment.empty())
          throw ExcBadInput(assignment.place + ": the '#' in " +
                            in_quotes(assignment.value + assignment.doubtful_comment) +
                            " would start a comment. Put the value in quotes to keep it, "
                            "or a space before the '#'.");
        std::string value(trim(assignment.value));
        std::replace_if(
          value.begin(), value.end(), [](const unsigned char c) { return c < ' '; }, ' ');
        if (assignment.is_verbatim)
          value = assignment.value;
        if (!try_to_set(prm, entry, value) &&
            (value.find(',') == value.size() - 1 ||
             !try_to_set(prm, entry, with_plain_numbers(value))))
          fail_on_value(assignment, entry);
      }
    return warnings;
  }


  ExcBadInput
  ParameterInput::locate(const ExcBadParameter &error) const
  {
    const Assignment *assignment = find(error.entry);
    return ExcBadInput((assignment == nullptr ? file.string() : assignment->place) +
                       ": '" + error.entry + "': " + error.what());
  }


  void
  set_entry(dealii::ParameterHandler       &prm,
            const std::vector<std::string> &names,
            const std::string              &value)
  {
    if (names.size() == 1)
      prm.set(names[0], value);
    else
      in_subsection(prm, names[0], [&] {
        set_entry(prm, {names.begin() + 1, names.end()}, value);
      });
  }


  std::string
  values_as_text(const dealii::ParameterHandler &prm)
  {
    // ParameterHandler's own writer is not used, since it drops a subsection that has a
    // parameter named "alias".
    std::string              text;
    std::vector<std::string> open;
    const auto add_line = [&](const std::string &line, const std::string &value = "") {
      // This text has no comments, so a '#' is part of a name and must be escaped.
      text += std::string(2 * open.size(), ' ');
      text += dealii::Utilities::replace_in_string(line, "#", "\\#");
      text += spelling_of(value) + '\n';
    };
    const auto move_to = [&](const std::vector<std::string> &sections) {
      while (open.size() > sections.size() ||
             !std::equal(open.begin(), open.end(), sections.begin()))
        {
          open.pop_back();
          add_line("end");
        }
      for (; open.size() < sections.size(); open.push_back(sections[open.size()]))
        add_line("subsection " + sections[open.size()]);
    };

    std::vector<ParameterEntry> entries = list_entries(prm);
    std::stable_partition(entries.begin(),
                          entries.end(),
                          [](const ParameterEntry &entry) {
                            return entry.names.size() == 1;
                          });
    for (const ParameterEntry &entry : entries)
      {
        move_to({entry.names.begin(), entry.names.end() - 1});
        add_line("set " + entry.name() + " = ", entry.value);
      }
    move_to({});
    return text;
  }
} // namespace SphereFlow
