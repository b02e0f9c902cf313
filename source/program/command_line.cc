#include "program/command_line.h"

#include <sphereflow/exceptions.h>

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/utilities.h>

#include "base/format.h"
#include "base/text.h"
#include "io/tables/table_reader.h"

#include <iostream>

namespace SphereFlow
{
  namespace
  {
    [[noreturn]] void
    refuse_option(const std::string &problem)
    {
      throw ExcBadInput(problem + " --help lists the options.");
    }


    bool
    is_option(const std::string &word)
    {
      return word.size() > 1 && word[0] == '-';
    }
  } // namespace


  CommandLine::CommandLine(std::string usage)
    : usage(std::move(usage))
    , options{{"help", "", "Show this text."}}
  {}


  const Option &
  CommandLine::find(const std::string &word) const
  {
    std::vector<std::string> names;
    for (const Option &option : options)
      if (names.emplace_back("--" + option.name) == (word == "-h" ? "--help" : word))
        return option;
    refuse_option("There is no option " + in_quotes(word) + "." +
                  suggestion(word, names));
  }


  bool
  CommandLine::parse(const std::vector<std::string> &arguments)
  {
    for (auto word = arguments.begin(); word != arguments.end(); ++word)
      {
        if (*word == "--")
          {
            positional.insert(positional.end(), word + 1, arguments.end());
            break;
          }
        if (!is_option(*word))
          {
            positional.push_back(*word);
            continue;
          }

        const std::size_t equals      = word->find('=');
        const std::string name        = word->substr(0, equals);
        const Option     &option      = find(name);
        const bool        takes_value = !option.value_name.empty();
        const bool        needs_value =
          takes_value && option.kind != Option::Kind::optional_value;
        const bool is_last = word + 1 == arguments.end();
        if (has(option.name) && option.kind != Option::Kind::repeated)
          refuse_option(name + " is given twice.");
        if (equals != std::string::npos && !takes_value)
          refuse_option(name + " takes no value.");
        if (needs_value &&
            (equals == std::string::npos ? is_last : equals + 1 == word->size()))
          refuse_option(name + " needs a value.");

        std::string &value = values[option.name].emplace_back();
        if (equals != std::string::npos)
          value = word->substr(equals + 1);
        else if (needs_value || (takes_value && !is_last && !is_option(word[1])))
          value = *++word;
      }
    if (has("help"))
      print_help();
    return !has("help");
  }


  void
  CommandLine::print_help() const
  {
    constexpr std::size_t indent = 30;
    std::cout << usage << "\nOptions:\n";
    for (const Option &option : options)
      {
        std::string start =
          "  --" + option.name +
          (option.kind == Option::Kind::optional_value ? "[=" + option.value_name + "]" :
                                                         " " + option.value_name);
        for (const std::string &line :
             dealii::Utilities::break_text_into_lines(option.description, 100 - indent))
          {
            start.resize(std::max(indent, start.size() + 1), ' ');
            std::cout << std::exchange(start, "") << line << '\n';
          }
      }
  }


  std::optional<std::string>
  CommandLine::text(const std::string &option) const
  {
    return has(option) ? std::optional(values.at(option).back()) : std::nullopt;
  }


  std::vector<std::string>
  CommandLine::texts(const std::string &option) const
  {
    return has(option) ? values.at(option) : std::vector<std::string>();
  }


  std::optional<double>
  CommandLine::number(const std::string &option) const
  {
    if (!has(option))
      return {};
    const std::string          &word = values.at(option).back();
    const std::optional<double> value =
      word.find(',') == std::string::npos && IO::parse_number(word) ?
        IO::parse_number(word) :
        parse_exact(word);
    if (!value)
      refuse_option("--" + option + " needs a number, and not " + in_quotes(word) + ".");
    return value;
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
    add({"threads", "N", description});
  }


  void
  CommandLine::limit_threads() const
  {
    const std::optional<double> n_threads = number("threads");
    if (n_threads && !(*n_threads >= 1 && *n_threads == std::floor(*n_threads)))
      throw ExcBadInput("--threads must be a whole number, 1 or more.");
    if (n_threads)
      dealii::MultithreadInfo::set_thread_limit(static_cast<unsigned int>(
        std::min<double>(*n_threads, dealii::MultithreadInfo::n_cores())));
  }
} // namespace SphereFlow
