#include "runs/run_identity.h"

#include <sphereflow/discretization/norms.h>

#include "base/format.h"
#include "io/table_reader.h"
#include "io/text_file.h"
#include "parameters/parameter_entries.h"

namespace SphereFlow
{
  namespace
  {
    bool
    must_stay(const std::string &path)
    {
      if (path.find("/File name") != std::string::npos ||
          path == "Discretization/Instruction set")
        return false;
      const std::vector<std::string> starts = IO::split(
        "Start time|Model/|Discretization/|Error control/Target|Initial "
        "velocity/|Forcing/|Tracers/|Particles/|Postprocess/Integrals|Output/NetCDF",
        '|');
      return std::any_of(starts.begin(), starts.end(), [&](const std::string &start) {
        return path.rfind(start, 0) == 0;
      });
    }


    /** Equal as numbers, or as text without blanks. */
    bool
    mean_the_same(std::string a, std::string b)
    {
      if (a.find(',') == std::string::npos && IO::parse_number(a))
        return IO::parse_number(a) == IO::parse_number(b);
      for (std::string *text : {&a, &b})
        text->erase(std::remove(text->begin(), text->end(), ' '), text->end());
      return a == b;
    }


    /** A number that any change of the coefficients moves, but rounding hardly does. */
    double
    digest(const Coefficients &field)
    {
      double sum = 0;
      for (std::size_t i = 0; i < field.get_vector().size(); ++i)
        sum += field.get_vector()[i] * std::sin(double(i) + 1);
      return 3 * l2_norm(field) + sum / std::sqrt(field.get_vector().size());
    }


    std::map<std::string, double>
    digests_of(const Problem &problem)
    {
      const Coefficients &force = problem.force->value(problem.context.start_time);
      return {{"initial velocity", digest(problem.initial_flow)},
              {"force", digest(force.truncated(problem.context.degree))},
              {"number of particles", double(problem.passengers.particles.size())}};
    }


    bool
    differs(const std::string &name, const double number, const Record &record)
    {
      // A record may have the rounding error that is left of a pure gradient.
      const double saved = record.get_number("digest/" + name);
      return std::abs(saved - number) > (number == 0 ? 1e-12 : 1e-11 * std::abs(saved));
    }
  } // namespace


  RunIdentity::RunIdentity(const dealii::ParameterHandler &prm,
                           const Problem                  &problem,
                           const Postprocess::Needs       &needs)
  {
    for (const ParameterEntry &entry : list_entries(prm))
      {
        values[entry.path]   = entry.value;
        defaults[entry.path] = entry.default_value;
      }
    values["Postprocess/Integrals for budgets"]   = needs.budget ? "on" : "off";
    values["Postprocess/Integrals for time mean"] = needs.flow_integral ? "on" : "off";
    if (values["Output/Formats"].find("netcdf") != std::string::npos)
      for (const std::string name :
           {"Grid resolution", "Truncation degree", "Reference date"})
        values["Output/NetCDF file's " + name] = values["Output/" + name];

    digests = digests_of(problem);
  }


  void
  RunIdentity::save(Record &record) const
  {
    for (const auto &[path, value] : values)
      record.set_text("parameter/" + path, value);
    for (const auto &[name, number] : digests)
      record.set_number("digest/" + name, number);
  }


  std::vector<std::string>
  RunIdentity::compare(const Record &record) const
  {
    std::vector<std::string> forbidden;
    std::vector<std::string> allowed;
    for (const auto &[path, value] : values)
      {
        // A release that did not know a parameter ran as its default does.
        const std::string  key   = "parameter/" + path;
        const std::string &saved = record.has(key)          ? record.get_text(key) :
                                   defaults.count(path) > 0 ? defaults.at(path) :
                                                              value;
        if (!mean_the_same(value, saved) && path != "Resume computation")
          (must_stay(path) ? forbidden : allowed)
            .push_back("'" + path + "' was " + IO::in_quotes(saved) + " and is now " +
                       IO::in_quotes(value));
      }
    if (forbidden.empty())
      for (const auto &[name, number] : digests)
        if (differs(name, number, record))
          forbidden.push_back("the " + name + " differs, so an input file has changed");

    if (!forbidden.empty())
      throw ExcBadParameter(
        "Resume computation",
        "the checkpoint belongs to another problem:\n  " + join(forbidden, "\n  ") +
          "\nSet these back, or start a new run from the last coefficient file.");
    return allowed;
  }


  std::set<std::string>
  changed_inputs(const Problem &problem, const Record &record)
  {
    std::set<std::string> names;
    for (const auto &[name, number] : digests_of(problem))
      if (differs(name, number, record))
        names.insert(name);
    return names;
  }
} // namespace SphereFlow
