#include "program/command_line.h"

#include <sphereflow/exceptions.h>

#include <deal.II/base/multithread_info.h>

#include <boost/program_options/parsers.hpp>

#include "io/text_file.h"

#include <iostream>

namespace SphereFlow
{
  CommandLine::CommandLine(std::string usage)
    : usage(std::move(usage))
  {
    options.add_options()("help,h", "Show this text.");
  }


  bool
  CommandLine::parse(const std::vector<std::string> &arguments)
  {
    const std::string advice = " --help lists the options.";
    try
      {
        // Abbreviations would break when a later release adds an option.
        const int style =
          po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
        const po::parsed_options parsed =
          po::command_line_parser(arguments).options(options).style(style).run();
        po::store(parsed, values);
        positional = po::collect_unrecognized(parsed.options, po::include_positional);
      }
    catch (const po::unknown_option &error)
      {
        std::vector<std::string> names;
        for (const auto &option : options.options())
          names.push_back("--" + option->long_name());
        throw ExcBadInput("There is no option " + IO::in_quotes(error.get_option_name()) +
                          "." + IO::suggestion(error.get_option_name(), names) + advice);
      }
    catch (const po::error &error)
      {
        throw ExcBadInput(std::string(error.what()) + "." + advice);
      }
    if (has("help"))
      std::cout << usage << '\n' << options;
    return !has("help");
  }


  void
  CommandLine::require_arguments(const std::size_t  count,
                                 const std::string &meaning) const
  {
    if (positional.size() != count)
      throw ExcBadInput("Expected " + meaning + ", but got " +
                        std::to_string(positional.size()) + " arguments.\n" +
                        usage.substr(0, usage.find("\n\n")));
  }


  void
  CommandLine::add_threads_option(const char *description)
  {
    options.add_options()("threads", po::value<int>()->value_name("N"), description);
  }


  void
  CommandLine::limit_threads() const
  {
    const std::optional<int> n_threads = get<int>("threads");
    if (n_threads && *n_threads < 1)
      throw ExcBadInput("--threads must be 1 or more.");
    if (n_threads)
      dealii::MultithreadInfo::set_thread_limit(
        std::min<unsigned int>(*n_threads, dealii::MultithreadInfo::n_cores()));
  }
} // namespace SphereFlow
