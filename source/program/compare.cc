#include <sphereflow/exceptions.h>
#include <sphereflow/io/warning.h>
#include <sphereflow/verification/compare.h>

#include "base/text.h"
#include "io/files/output_file.h"
#include "io/tables/table_reader.h"
#include "program/command_line.h"
#include "runs/log.h"
#include "verification/report/report.h"
#include "verification/report/summary.h"

#include <unistd.h>

#include <iostream>

namespace SphereFlow
{
  namespace
  {
    namespace fs = std::filesystem;

    constexpr const char *compare_usage =
      R"(Usage: sphereflow compare REFERENCE OTHER... [options]

Prints how another solution differs from the reference at each of its times, relative to the
reference, and the reference's own error. Several OTHER are one solver on finer and finer meshes,
and give a table of rates.
REFERENCE is an output directory, or a parameter file, which is solved for the times of OTHER.
OTHER is an output directory, or a .pvd, .vtu, .pvtu, .vtp, .pvtp, .vtk, .xdmf or .xmf file.
)";


    void
    declare_options(CommandLine &line)
    {
      line.add(
        {"velocity",
         "NAME",
         "OTHER's velocity: a vector, or X,Y,Z for three scalars. Default: velocity."});
      line.add(
        {"vorticity",
         "NAME",
         "OTHER's vorticity: a scalar or a vector. Default: vorticity, if it is there."});
      line.add(
        {"pressure", "NAME", "OTHER's pressure. Default: pressure, if it is there."});
      line.add({"norm",
                "NAME",
                "'integrated' over OTHER's cells, or 'points' for sums over its values. "
                "Default: points for linear cells, and integrated for all others."});
      line.add({"time",
                "T",
                "The one frame to take of a series, or the time of a single frame. "
                "Default: the time in that file, or else the reference's last."});
      line.add({"times",
                "T,T,...",
                "The true times of a series that has step numbers: one for each frame, "
                "or those of the first and the last."});
      line.add({"centre", "X,Y,Z", "The centre of OTHER's sphere. Default: 0,0,0."});
      line.add({"axis", "X,Y,Z", "The direction of OTHER's north pole. Default: 0,0,1."});
      line.add(
        {"tolerance",
         "X",
         "End with status 1 if a relative L2 difference in velocity on the finest mesh "
         "is above X, or the reference's own error is."});
      line.add(
        {"rate",
         "R",
         "End with status 1 if that difference falls at a rate below R between the two "
         "finest meshes."});
      line.add({"require",
                "TEXT",
                "End with status 1 unless the finest mesh meets this, as in "
                "\"pressure_l2 < 1e-3\", \"pressure_l2 rate > 1.8\" or "
                "\"velocity_l2 over time < 1e-2\". The figures have their names in the "
                "JSON file. May be repeated.",
                Option::Kind::repeated});
      line.add(
        {"strict",
         "",
         "End with status 1 if there is a warning, or OTHER ends before the reference."});
      line.add({"diagnose",
                "",
                "Try the usual mix-ups, and name the parameters that fit OTHER best."});
      line.add({"no-reference-error",
                "",
                "Do not run a twin for the reference's error where it is not stored."});
      line.add({"json", "FILE", "Write all results there, too."});
      line.add(
        {"report",
         "FILE",
         "Write a page with the verdict, charts and maps there, as one HTML file."});
      line.add({"output",
                "DIRECTORY",
                "Write both solutions and their difference there, as difference.pvd."});
      line.add_threads_option("Threads to use. Default: all cores.");
    }


    /**
     * Return the numbers of @p option, of which there must be @p count unless that is 0.
     */
    std::vector<double>
    parse_numbers(const std::string &option,
                  const std::string &text,
                  const std::size_t  count = 0)
    {
      const std::vector<std::string> words = split(text, ',');
      std::vector<double>            numbers;
      for (const std::string &word : words)
        if (const std::optional<double> number = IO::parse_number(word))
          numbers.push_back(*number);
      if (numbers.size() != words.size() || words.empty() ||
          (count > 0 && words.size() != count))
        throw ExcBadInput("--" + option + " needs " + (count > 0 ? "three " : "") +
                          "numbers with commas between them, as in 0,0.5,1, and not " +
                          in_quotes(text) + ".");
      return numbers;
    }


    dealii::Point<3>
    parse_vector(const std::string &option, const std::string &text)
    {
      const std::vector<double> numbers = parse_numbers(option, text, 3);
      return {numbers[0], numbers[1], numbers[2]};
    }


    Verification::CompareOptions
    parse_options(const CommandLine &line)
    {
      Verification::CompareOptions options;
      options.velocity  = split(line.text("velocity").value_or("velocity"), ',');
      options.vorticity = line.text("vorticity");
      options.pressure  = line.text("pressure");
      options.time      = line.number("time");
      options.centre    = parse_vector("centre", line.text("centre").value_or("0,0,0"));
      options.axis      = parse_vector("axis", line.text("axis").value_or("0,0,1"));
      options.tolerance = line.number("tolerance");
      options.rate      = line.number("rate");
      options.require   = line.texts("require");
      options.reference_error = !line.has("no-reference-error");
      options.strict          = line.has("strict");
      options.diagnose        = line.has("diagnose");
      options.output          = line.text("output");
      options.report          = line.text("report");
      if (const std::optional<std::string> times = line.text("times"))
        options.times = parse_numbers("times", *times);
      if (const std::optional<std::string> norm = line.text("norm"))
        {
          if (norm != "integrated" && norm != "points")
            throw ExcBadInput("--norm is 'integrated' or 'points', and not " +
                              in_quotes(*norm) + ".");
          options.norm = norm == "points" ? Verification::Norm::points :
                                            Verification::Norm::integrated;
        }
      return options;
    }
  } // namespace


  int
  compare_command(const std::vector<std::string> &arguments, const bool trusts_terminal)
  {
    CommandLine line(compare_usage);
    declare_options(line);
    if (!line.parse(arguments))
      return 0;
    const std::optional<std::string> json = line.text("json");
    if (json)
      IO::remove_own_file(*json, R"("program": "sphereflow compare")", "--json");
    if (const std::optional<std::string> report = line.text("report"))
      {
        Verification::remove_earlier_report(*report);
        if (json && fs::weakly_canonical(fs::absolute(*json)) ==
                      fs::weakly_canonical(fs::absolute(*report)))
          throw ExcBadInput("--json and --report name the same file. Give each its own.");
      }
    line.require_arguments(std::max<std::size_t>(line.positional.size(), 2),
                           "REFERENCE and OTHER");
    line.limit_threads();

    Verification::CompareOptions options = parse_options(line);
    std::optional<Log>           log(std::in_place, true, true);
    options.progress = {[&](const std::string &text) { log->line("# " + text); },
                        [&](const std::string &run,
                            const double       time,
                            const double       start,
                            const double       end) {
                          log->progress(time, start, end, "# " + run + ": ");
                        }};
    const Verification::Comparison result = Verification::compare(
      line.positional[0], {line.positional.begin() + 1, line.positional.end()}, options);
    log.reset();

    const bool is_for_people = trusts_terminal && isatty(STDOUT_FILENO) != 0;
    const Verification::Summary summary(result, options);
    is_for_people ? summary.write_table(std::cout) : result.write_table(std::cout);
    std::cout.flush();
    for (const std::string &warning : result.warnings)
      Reporter(IO::warn_on_cerr).warn(warning);
    if (json)
      IO::write_file(*json, [&](std::ostream &out) { result.write_json(out); });
    if (is_for_people)
      summary.write_verdict(std::cout);
    if (!result.passed() && !(is_for_people && isatty(STDERR_FILENO) != 0))
      throw ExcRunFailed(join(result.failures, "\n"));
    return result.passed() ? 0 : 1;
  }
} // namespace SphereFlow
