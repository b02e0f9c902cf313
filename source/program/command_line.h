#ifndef sphereflow_program_command_line_h
#define sphereflow_program_command_line_h

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace SphereFlow
{
  /** An Option is given as `--name`, `--name value` or `--name=value`. */
  struct Option
  {
    enum class Kind
    {
      single,
      repeated,
      optional_value
    };

    std::string name;
    /** The help calls the value by this name, which is empty if the option takes none. */
    std::string value_name;
    std::string description;
    Kind        kind = Kind::single;
  };


  /**
   * A CommandLine reads the options and the other arguments of one of the program's
   * commands. No library does that job, since a deal.II with its own Boost has no
   * Program_options, and getopt_long() takes abbreviations, which would break when a
   * later release adds an option.
   */
  class CommandLine
  {
  public:
    /** Make a command line whose `--help` prints @p usage before the options. */
    explicit CommandLine(std::string usage);

    void
    add(Option option)
    {
      options.push_back(std::move(option));
    }

    /**
     * Read the @p arguments, and return whether the command is to go on. If `--help` is
     * among them, print the help and return false. Throw ExcBadInput if an option is
     * unknown or wrongly given.
     */
    bool
    parse(const std::vector<std::string> &arguments);

    /**
     * Throw ExcBadInput unless there are @p count arguments besides the options. The
     * message says that @p meaning was expected.
     */
    void
    require_arguments(std::size_t count, const std::string &meaning) const;

    /** Declare the option `--threads`, which limit_threads() applies. */
    void
    add_threads_option(const char *description);

    /**
     * Limit deal.II's threads to the value of `--threads`, if that option is given. Throw
     * ExcBadInput unless the value is a whole number, 1 or more.
     */
    void
    limit_threads() const;

    bool
    has(const std::string &option) const
    {
      return values.count(option) > 0;
    }

    std::optional<std::string>
    text(const std::string &option) const;

    /** Return all values of a repeated @p option, in the order given. */
    std::vector<std::string>
    texts(const std::string &option) const;

    /**
     * Return the value of @p option as a number, or nothing if the option is not given.
     * Throw ExcBadInput if the value is no number.
     */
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


  /**
   * Run `sphereflow compare` with the @p arguments that follow the command's name, and
   * return the exit status. A terminal gets the short table only if @p trusts_terminal is
   * set, since mpirun gives its ranks a terminal even if their output goes to a file.
   */
  int
  compare_command(const std::vector<std::string> &arguments, bool trusts_terminal);

  /** Run `sphereflow sample` with the @p arguments that follow the command's name. */
  void
  sample_command(const std::vector<std::string> &arguments);
} // namespace SphereFlow

#endif
