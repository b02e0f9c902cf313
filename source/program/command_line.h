#ifndef sphereflow_program_command_line_h
#define sphereflow_program_command_line_h

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** One that is given as `--name`, `--name value` or `--name=value`. */
  struct Option
  {
    enum class Kind
    {
      single,
      repeated,
      optional_value
    };

    std::string name;
    /** For `--help`. It is empty if the option takes no value. */
    std::string value_name;
    std::string description;
    Kind        kind = Kind::single;
  };


  /**
   * The options and the other arguments of one of the program's commands. No library
   * reads them: a deal.II with its own Boost has no Program_options, and getopt_long()
   * takes abbreviations, which would break when a later release adds an option.
   */
  class CommandLine
  {
  public:
    /** The usage is what `--help` prints before the options. */
    explicit CommandLine(std::string usage);

    void
    add(Option option)
    {
      options.push_back(std::move(option));
    }

    /** Throws ExcBadInput. Returns false if `--help` was given, after printing it. */
    bool
    parse(const std::vector<std::string> &arguments);

    /** Throws ExcBadInput unless there are this many arguments besides the options. */
    void
    require_arguments(std::size_t count, const std::string &meaning) const;

    /** Declare `--threads`. */
    void
    add_threads_option(const char *description);

    /** Apply it, if it is given. */
    void
    limit_threads() const;

    bool
    has(const std::string &option) const
    {
      return values.count(option) > 0;
    }

    std::optional<std::string>
    text(const std::string &option) const;

    /** All the values of a repeated option. */
    std::vector<std::string>
    texts(const std::string &option) const;

    /** Throws ExcBadInput if the value is no number. */
    std::optional<double>
    number(const std::string &option) const;

    std::vector<std::string> positional;

  private:
    const Option &
    find(const std::string &word) const;

    void
    print_help() const;

    std::string                                     usage;
    std::vector<Option>                             options;
    std::map<std::string, std::vector<std::string>> values;
  };


  /** `sphereflow compare` */
  void
  compare_command(const std::vector<std::string> &arguments);

  /** `sphereflow sample` */
  void
  sample_command(const std::vector<std::string> &arguments);
} // namespace SphereFlow

#endif
