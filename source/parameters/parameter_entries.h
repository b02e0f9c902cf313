#ifndef sphereflow_parameters_parameter_entries_h
#define sphereflow_parameters_parameter_entries_h

#include <deal.II/base/parameter_handler.h>

#include <map>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** A declared parameter. */
  struct ParameterEntry
  {
    /** The subsection, with a slash at its end unless it is the top level. */
    std::string
    section() const
    {
      return path.substr(0, path.size() - name().size());
    }

    const std::string &
    name() const
    {
      return names.back();
    }

    /** The words that the value, or each item of it, is chosen from; if it is so. */
    std::vector<std::string>
    choices() const;

    /** What the pattern allows, in words: "a number from 0 to 1". */
    std::string
    allowed_values() const;

    bool
    is_free_text() const;

    /** Those of the subsections and its own, which may hold slashes. */
    std::vector<std::string> names;
    /** The names with slashes between them. */
    std::string path;
    std::string value;
    std::string default_value;
    std::string documentation;
    std::string pattern;
    /** Its other names in the same subsection, and whether each is deprecated. */
    std::map<std::string, bool> aliases = {};
  };

  /** In the order of their declaration. */
  std::vector<ParameterEntry>
  list_entries(const dealii::ParameterHandler &prm);

  /** The page doc/parameters.md. */
  std::string
  parameter_reference(const dealii::ParameterHandler &prm);
} // namespace SphereFlow

#endif
