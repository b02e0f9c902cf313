#ifndef sphereflow_program_command_line_h
#define sphereflow_program_command_line_h

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/variables_map.hpp>

#include <optional>

namespace SphereFlow
{
  namespace po = boost::program_options;

  /** The options and the other arguments of one of the program's commands. */
  class CommandLine
  {
  public:
    /** The usage is what `--help` prints before the options. */
    explicit CommandLine(std::string usage);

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

    template <typename Value>
    std::optional<Value>
    get(const std::string &option) const
    {
      return has(option) ? std::optional(values[option].as<Value>()) : std::nullopt;
    }

    po::options_description  options{"Options", 90};
    std::vector<std::string> positional;

  private:
    std::string       usage;
    po::variables_map values;
  };


  /** `sphereflow compare` */
  void
  compare_command(const std::vector<std::string> &arguments);

  /** `sphereflow sample` */
  void
  sample_command(const std::vector<std::string> &arguments);
} // namespace SphereFlow

#endif
