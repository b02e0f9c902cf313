#ifndef sphereflow_parameters_parameter_entries_h
#define sphereflow_parameters_parameter_entries_h

#include <deal.II/base/parameter_handler.h>

#include <map>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** A ParameterEntry describes one parameter that a ParameterHandler has declared. */
  struct ParameterEntry
  {
    /** Return the path of the subsection with a final slash, or "" at the top level. */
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

    /**
     * Return the words from which the value, or each item of it, is chosen. The list is
     * empty if the parameter is no such choice.
     */
    std::vector<std::string>
    choices() const;

    /** Return in words what the pattern allows, such as "a number from 0 to 1". */
    std::string
    allowed_values() const;

    bool
    is_free_text() const;

    /**
     * The names of the subsections come first, and the parameter's own name last. A name
     * may have slashes in it.
     */
    std::vector<std::string> names;
    /** The path is the names with slashes between them. */
    std::string path;
    std::string value;
    std::string default_value;
    std::string documentation;
    std::string pattern;
    /**
     * This map holds the parameter's other names in the same subsection, and says whether
     * each is deprecated.
     */
    std::map<std::string, bool> aliases = {};
  };

  /** Return all parameters of @p prm in the order of their declaration. */
  std::vector<ParameterEntry>
  list_entries(const dealii::ParameterHandler &prm);

  /**
   * Return the Markdown page doc/parameters.md, which describes all entries of @p prm.
   */
  std::string
  parameter_reference(const dealii::ParameterHandler &prm);
} // namespace SphereFlow

#endif
