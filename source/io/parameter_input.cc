#include "io/parameter_input.h"

#include "format.h"
#include "io/parameter_entries.h"
#include "io/text_file.h"

#include <set>

namespace SphereFlow::IO
{
  namespace
  {
    /** @p paths are those of all parameters, or of all subsections. */
    [[noreturn]] void
    fail_on_unknown(const Assignment            &assignment,
                    const std::string           &kind,
                    const std::set<std::string> &paths)
    {
      const ParameterEntry     asked{assignment.path, "", "", "", ""};
      std::vector<std::string> neighbours;
      std::vector<std::string> elsewhere;
      for (const std::string &path : paths)
        if (const ParameterEntry known{path, "", "", "", ""};
            known.section() == asked.section())
          neighbours.push_back(known.name());
        else if (to_lower(known.name()) == to_lower(asked.name()))
          elsewhere.push_back("'" + path + "'");

      std::string remedy = suggestion(asked.name(), neighbours);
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


  std::string
  ParameterInput::peek(const std::string &path) const
  {
    return find(path) == nullptr ? "" : find(path)->value;
  }


  void
  ParameterInput::apply(dealii::ParameterHandler &prm) const
  {
    std::map<std::string, ParameterEntry> entries;
    std::set<std::string>                 paths;
    std::set<std::string>                 sections;
    for (const ParameterEntry &entry : list_entries(prm))
      {
        entries.emplace(entry.path, entry);
        paths.insert(entry.path);
        for (std::size_t end = 0;
             (end = entry.path.find('/', end + 1)) != std::string::npos;)
          sections.insert(entry.path.substr(0, end));
      }

    for (const Assignment &assignment : assignments)
      {
        // JSON has no way to tell an empty subsection from an empty value.
        if (sections.count(assignment.path) > 0 && assignment.value.empty())
          continue;
        if (assignment.is_subsection)
          fail_on_unknown(assignment, "subsection", sections);
        if (paths.count(assignment.path) == 0)
          fail_on_unknown(assignment, "parameter", paths);

        const ParameterEntry &entry = entries.at(assignment.path);
        if (entry.is_free_text() && !assignment.doubtful_comment.empty())
          throw ExcBadInput(assignment.place + ": the '#' in " +
                            in_quotes(assignment.value + assignment.doubtful_comment) +
                            " would start a comment. Put the value in quotes to keep it, "
                            "or a space before the '#'.");
        std::string value(trim(assignment.value));
        std::replace_if(
          value.begin(), value.end(), [](const unsigned char c) { return c < ' '; }, ' ');
        try
          {
            set_entry(prm, entry.path, value);
          }
        catch (const std::exception &)
          {
            fail_on_value(assignment, entry);
          }
      }
  }


  ExcBadInput
  ParameterInput::locate(const ExcBadParameter &error) const
  {
    const Assignment *assignment = find(error.entry);
    return ExcBadInput((assignment == nullptr ? file.string() : assignment->place) +
                       ": '" + error.entry + "': " + error.what());
  }


  void
  set_entry(dealii::ParameterHandler &prm,
            const std::string        &path,
            const std::string        &value)
  {
    const std::size_t slash = path.find('/');
    if (slash == std::string::npos)
      prm.set(path, value);
    else
      in_subsection(prm, path.substr(0, slash), [&] {
        set_entry(prm, path.substr(slash + 1), value);
      });
  }


  std::string
  values_as_text(const dealii::ParameterHandler &prm)
  {
    std::ostringstream stream;
    prm.print_parameters(stream,
                         dealii::ParameterHandler::ShortPRM |
                           dealii::ParameterHandler::KeepDeclarationOrder);
    // There are no comments, so each '#' is part of a value.
    std::string text;
    for (const char letter : stream.str())
      text += letter == '#' ? "\\#" : std::string(1, letter);
    return text;
  }
} // namespace SphereFlow::IO
