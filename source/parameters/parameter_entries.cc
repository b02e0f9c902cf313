#include "parameters/parameter_entries.h"

#include <boost/property_tree/xml_parser.hpp>

#include "base/text.h"
#include "parameters/parameter_syntax.h"

namespace SphereFlow
{
  namespace
  {
    void
    collect(const boost::property_tree::ptree &section,
            std::vector<std::string>           names,
            std::vector<ParameterEntry>       &entries)
    {
      const auto is_alias = [](const boost::property_tree::ptree &node) {
        return node.count("deprecation_status") > 0 && node.count("alias") > 0;
      };
      names.emplace_back();
      for (const auto &[key, node] : section)
        {
          names.back() = demangle(key);
          if (node.count("value") > 0)
            {
              entries.push_back({names,
                                 join(names, "/"),
                                 node.get("value", ""),
                                 node.get("default_value", ""),
                                 node.get("documentation", ""),
                                 node.get("pattern_description", "")});
              for (const auto &[other_key, other] : section)
                if (is_alias(other) && other.get("alias", "") == names.back())
                  entries.back().aliases[demangle(other_key)] =
                    other.get("deprecation_status", "") == "true";
            }
          else if (!is_alias(node))
            collect(node, names, entries);
        }
    }


    /**
     * Return the part of @p text between the markers @p before and @p after, or an empty
     * text if the first marker is not there.
     */
    std::string
    between(const std::string &text, const std::string &before, const std::string &after)
    {
      const std::size_t found = text.find(before);
      if (found == std::string::npos)
        return "";
      const std::size_t begin = found + before.size();
      return text.substr(begin, text.find(after, begin) - begin);
    }


    /** Put a pattern's @p range such as "0...MAX_DOUBLE" into words: " from 0 up". */
    std::string
    describe_range(const std::string &range)
    {
      const std::string low      = range.substr(0, range.find("..."));
      const std::string high     = between(range, "...", " ");
      const auto        is_bound = [](const std::string &end) {
        return !end.empty() && end.find("MAX") == std::string::npos &&
               end.find("21474836") == std::string::npos;
      };
      if (low == "1e-300")
        return " above 0";
      return (is_bound(low) ? " from " + low : "") + (is_bound(high) ? " to " + high :
                                                      is_bound(low)  ? " up" :
                                                                       "");
    }
  } // namespace


  std::vector<std::string>
  ParameterEntry::choices() const
  {
    return pattern == "[Bool]" ? std::vector<std::string>{"true", "false"} :
                                 split(between(pattern, "Selection ", "]"), '|');
  }


  bool
  ParameterEntry::is_free_text() const
  {
    return choices().empty() && pattern.find("[Double") == std::string::npos &&
           pattern.find("[Integer") == std::string::npos;
  }


  std::string
  ParameterEntry::allowed_values() const
  {
    const bool is_list =
      pattern.rfind("[List", 0) == 0 || pattern.rfind("[Multiple", 0) == 0;
    if (pattern.find("Selection") != std::string::npos && choices().empty())
      return "any of the plugins of this kind that 'Additional shared libraries' brings";
    if (is_free_text())
      return "text";
    if (!choices().empty())
      return (is_list ? "any of: " : "one of: ") + join(choices());
    const bool is_integer = pattern.find("[Integer") != std::string::npos;
    return std::string(is_list ? "a list of " : "a ") +
           (is_integer ? "whole number" : "number") + (is_list ? "s" : "") +
           describe_range(
             between(pattern, is_integer ? "[Integer range " : "[Double ", "]"));
  }


  std::vector<ParameterEntry>
  list_entries(const dealii::ParameterHandler &prm)
  {
    std::stringstream xml;
    prm.print_parameters(xml,
                         dealii::ParameterHandler::XML |
                           dealii::ParameterHandler::KeepDeclarationOrder);
    boost::property_tree::ptree tree;
    boost::property_tree::read_xml(xml, tree);
    std::vector<ParameterEntry> entries;
    collect(tree.get_child("ParameterHandler"), {}, entries);
    return entries;
  }


  std::string
  parameter_reference(const dealii::ParameterHandler &prm)
  {
    std::vector<ParameterEntry> entries = list_entries(prm);
    std::vector<std::string>    sections;
    for (const ParameterEntry &entry : entries)
      if (std::count(sections.begin(), sections.end(), entry.section()) == 0)
        sections.push_back(entry.section());

    std::string page = "# Parameters\n\nThis page is the output of `sphereflow "
                       "--print-parameters=markdown`.\n";
    for (const std::string &section : sections)
      {
        page += "\n## " +
                (section.empty() ? "Top level" : join(split(section, '/'), " / ")) + "\n";
        for (const ParameterEntry &entry : entries)
          if (entry.section() == section)
            page +=
              "\n**" + entry.name() + "** (" + entry.allowed_values() + "; default " +
              (entry.default_value.empty() ? "empty" : "`" + entry.default_value + "`") +
              ")\n" + entry.documentation + "\n";
      }
    return page;
  }
} // namespace SphereFlow
