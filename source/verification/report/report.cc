#include "verification/report/report.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/output_file.h"
#include "parameters/parameter_entries.h"
#include "parameters/parameters.h"
#include "runs/all_parameters.h"
#include "verification/other_frame.h"
#include "verification/report/html.h"
#include "verification/report/map_image.h"
#include "verification/report/svg_chart.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using Html::element;
    using Rows = std::vector<std::vector<std::string>>;

    constexpr const char *report_mark = "<!-- A report of sphereflow compare -->";

    constexpr const char *report_head = R"(<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.5 sans-serif; color: #222; max-width: 1000px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
h1 { margin: 0 } h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc }
header { padding: 1em 1.4em; border-left: 8px solid #777; background: #f2f2f2 }
header.passed { border-color: #2e7d32; background: #edf7ee } header.failed { border-color: #b71c1c; background: #fcefef }
.warnings li::marker { content: "Warning: "; font-weight: bold } .warnings { padding-left: 5em }
.table { overflow-x: auto } table { border-collapse: collapse; font-size: 13px; margin: 0.8em 0; overflow-wrap: normal }
th, td { padding: 3px 9px; border-bottom: 1px solid #ddd; text-align: left } th { vertical-align: bottom }
.maps { display: grid; grid-template-columns: repeat(3, 1fr); gap: 18px 14px } figure { margin: 0; break-inside: avoid }
img { display: block; width: 100%; box-sizing: border-box; border: 1px solid #999 } figcaption { font-size: 13px }
.bar { height: 10px; margin-top: 5px; print-color-adjust: exact } .ticks { display: flex; justify-content: space-between; font-size: 12px }
</style>
)";

    /** The charts draw only these figures. */
    constexpr std::array<Figure, 4> main_figures = {
      {figures[0], figures[1], figures[3], figures[6]}};


    std::string
    shown(const double value)
    {
      return std::isnan(value) ? "\u2013" : format_rounded(value, 3);
    }


    class Report
    {
    public:
      Report(const Comparison &comparison, const CompareOptions &options)
        : comparison(comparison)
        , options(options)
        , finest(comparison.solutions.back())
      {
        for (const Figure &figure : figures)
          if (!std::isnan(finest.largest.errors.*figure.member))
            known.push_back(figure);
      }

      std::string
      verdict() const
      {
        std::vector<std::string> demands;
        if (options.tolerance)
          demands.push_back("a difference of at most " +
                            format_exact(*options.tolerance));
        if (options.rate)
          demands.push_back("a rate of at least " + format_exact(*options.rate));
        const bool is_judged = !demands.empty();
        if (options.strict)
          demands.emplace_back("no warning");

        const std::string state = !comparison.passed() ? "failed" :
                                  is_judged            ? "passed" :
                                                         "open";
        const std::string title = !comparison.passed() ? "Failed" :
                                  is_judged            ? "Passed" :
                                                         "No verdict";
        const std::string summary =
          "The velocity of " + finest.path.string() + " differs from that of " +
          comparison.reference.string() + " by up to " +
          shown(finest.largest.errors.velocity_l2) +
          " in the relative L2 norm, at t = " + format_exact(finest.largest.time) + "." +
          (std::isnan(finest.rates.velocity_l2) ?
             "" :
             " Between the two finest meshes, that falls at the rate " +
               shown(finest.rates.velocity_l2) + ".") +
          (is_judged ? " The test asks for " + join(demands, " and ") + "." :
                       " Neither a tolerance nor a rate was asked for.");
        return element("title", title + ": " + finest.path.filename().string()) +
               "</head><body>\n<header id='verdict' class='" + state + "'>\n" +
               element("h1", title) + element("p", summary) +
               Html::list(comparison.failures, "failures") +
               Html::list(comparison.warnings, "warnings") +
               (comparison.diagnosis ?
                  element("p", "Best fit: " + comparison.diagnosis->description) +
                    Html::list(comparison.diagnosis->remarks, "remarks") :
                  "") +
               "</header>\n";
      }

      std::string
      errors_over_time() const
      {
        Chart chart{"time", "relative difference", false};
        for (const auto &[member, name] : main_figures)
          chart.curves.push_back(
            {name, over_time([member = member](const Comparison::FrameErrors &frame) {
               return frame.errors.*member;
             })});
        if (options.tolerance)
          chart.curves.push_back({"tolerance of Velocity L2",
                                  {{finest.largest.time, *options.tolerance}},
                                  true});

        Rows rows = {with_figures({"Time"})};
        for (const Comparison::FrameErrors &frame : finest.frames)
          rows.push_back(with_figures({format_exact(frame.time)}, frame.errors));
        if (finest.over_time)
          rows.push_back(with_figures({"L2 over time"}, *finest.over_time));
        if (finest.largest.integrated_errors)
          rows.push_back(
            with_figures({"largest, if integrated"}, *finest.largest.integrated_errors));
        return element("h2", "Errors over time") +
               element("p",
                       "These are of " + finest.path.string() +
                         ". Each is relative to the reference, or absolute where that is "
                         "zero. " +
                         norm_description(comparison.norm)) +
               Html::list(comparison.notes, "notes") +
               (finest.frames.size() > 1 ? chart.svg() : "") +
               folded(Html::table("errors", rows));
      }

      std::string
      rates() const
      {
        if (comparison.solutions.size() < 2)
          return "";
        Chart chart{"mesh size", "largest relative difference", true};
        std::map<long, Chart::Curve> slopes;
        for (const auto &[member, name] : main_figures)
          {
            chart.curves.push_back({name, {}});
            for (const Comparison::Solution &solution : comparison.solutions)
              chart.curves.back().points.push_back(
                {solution.mesh_size, solution.largest.errors.*member});
            if (const double rate = finest.rates.*member; std::isfinite(rate))
              slopes.emplace(std::lround(std::max(rate, 1.)),
                             slope(std::round(std::max(rate, 1.)),
                                   finest.largest.errors.*member));
          }
        for (const auto &[order, guide] : slopes)
          chart.curves.push_back(guide);

        Rows rows = {with_figures({"Solution", "Mesh size"})};
        for (const Comparison::Solution &solution : comparison.solutions)
          {
            if (rows.size() > 1)
              rows.push_back(with_figures({"rate", ""}, solution.rates));
            rows.push_back(
              with_figures({solution.path.string(), shown(solution.mesh_size)},
                           solution.largest.errors));
          }
        return element("h2", "Rates") +
               element(
                 "p",
                 "Each solution counts with its largest differences over its times.") +
               chart.svg() + Html::table("rates", rows);
      }

      std::string
      maps(const Surface &picture) const
      {
        const MapImage map(picture);
        std::string    markup;
        for (std::size_t f = 0; f + 2 < picture.fields.size(); f += 3)
          {
            const PointField *triple   = &picture.fields[f];
            const bool        is_speed = triple->n_components == 3;
            const std::string what     = is_speed ? "Speed" : "Vorticity";
            const std::string name =
              is_speed ? join(options.velocity) : options.vorticity.value_or("vorticity");
            const ColourScale scale = ColourScale::of(triple[0]);
            markup += map.figure(triple[0], scale, what + " of the reference") +
                      map.figure(triple[1],
                                 scale.largest > 0 ? scale : ColourScale::of(triple[1]),
                                 what + " of the other, from its field \u201c" + name +
                                   "\u201d") +
                      map.figure(triple[2],
                                 ColourScale::of(triple[2]),
                                 is_speed ? "Length of the difference in velocity" :
                                            "The other's less the reference's");
          }
        return element("h2", "Maps") +
               element("p",
                       "These show t = " + format_exact(finest.largest.time) +
                         " at the points of " + finest.path.string() +
                         ", and are linear between them. Longitude runs from 0 to 360 "
                         "degrees, north is up, and grey is where there is no value. "
                         "Both solutions have the reference's colour scale, unless that "
                         "is zero.") +
               "<div class='maps'>\n" + markup + "</div>\n";
      }

      std::string
      reference_error() const
      {
        Chart chart{"time", "relative L2 error of the velocity", false};
        chart.curves = {{"difference",
                         over_time([](const Comparison::FrameErrors &frame) {
                           return frame.errors.velocity_l2;
                         })},
                        {"the reference's own error",
                         over_time([](const Comparison::FrameErrors &frame) {
                           return frame.reference_error;
                         })}};
        Rows rows    = {{"Time", "Difference", "The reference's own error"}};
        for (const Comparison::FrameErrors &frame : finest.frames)
          rows.push_back({format_exact(frame.time),
                          shown(frame.errors.velocity_l2),
                          shown(frame.reference_error)});
        const double largest = finest.largest.reference_error;
        return element("h2", "The reference's own error") +
               (std::isnan(largest) ?
                  element("p",
                          "It is not known, so the differences above may be partly the "
                          "reference's.") :
                  element("p",
                          "A twin run at a higher degree and a tighter tolerance puts it "
                          "at up to " +
                            shown(largest) +
                            ", relative to the velocity in L2. A difference is the other "
                            "solution's error only where it is well above that.") +
                    (finest.frames.size() > 1 ? chart.svg() : "") +
                    folded(Html::table("reference-error", rows)));
      }

    private:
      template <typename Value>
      std::vector<std::array<double, 2>>
      over_time(const Value &value) const
      {
        std::vector<std::array<double, 2>> points;
        points.reserve(finest.frames.size());
        for (const Comparison::FrameErrors &frame : finest.frames)
          points.push_back({frame.time, value(frame)});
        return points;
      }

      /**
       * Return a guide of the slope @p order, a little below a curve that ends at
       * @p error on the finest mesh.
       */
      Chart::Curve
      slope(const double order, const double error) const
      {
        const double coarse = comparison.solutions[0].mesh_size;
        return {"slope " + format_exact(order),
                {{finest.mesh_size, 0.6 * error},
                 {coarse, 0.6 * error * std::pow(coarse / finest.mesh_size, order)}},
                true};
      }

      /**
       * Return @p row followed by the known figures of @p errors, or by the names of
       * those figures if there are no errors.
       */
      std::vector<std::string>
      with_figures(std::vector<std::string>     row,
                   const std::optional<Errors> &errors = {}) const
      {
        for (const auto &[member, name] : known)
          row.push_back(errors ? shown((*errors).*member) : name);
        return row;
      }

      /**
       * Return the @p markup of a table with a row for each frame, folded so that it
       * opens on a click if there are many frames.
       */
      std::string
      folded(const std::string &markup) const
      {
        return finest.frames.size() <= 15 ?
                 markup :
                 "<details>" + element("summary", "The table") + markup + "</details>\n";
      }

      const Comparison           &comparison;
      const CompareOptions       &options;
      const Comparison::Solution &finest;
      std::vector<Figure>         known;
    };


    std::string
    parameter_tables(const std::filesystem::path &file)
    {
      try
        {
          Rows all  = {{"Parameter", "Value"}};
          Rows main = all;
          for (const ParameterEntry &entry :
               list_entries(Parameters(declare_all_parameters, file, {}).prm))
            {
              all.push_back({entry.path, entry.value});
              if (entry.value != entry.default_value ||
                  std::set<std::string>{"Model/Radius",
                                        "Model/Rotation rate",
                                        "Model/Viscosity",
                                        "Model/Viscous operator",
                                        "Discretization/Degree"}
                      .count(entry.path) > 0)
                main.push_back(all.back());
            }
          return element("p",
                         "These are the main ones of " + file.string() +
                           ", and all that it changes.") +
                 Html::table("parameters", main) + "<details>" +
                 element("summary", "All parameters") +
                 Html::table("all-parameters", all) + "</details>\n";
        }
      catch (const ExcBadInput &error)
        {
          return element("p", std::string("They cannot be read. ") + error.what());
        }
    }
  } // namespace


  void
  remove_earlier_report(const std::filesystem::path &path)
  {
    IO::remove_own_file(path, report_mark, "--report");
  }


  void
  write_report(const Comparison            &comparison,
               const CompareOptions        &options,
               const Surface               &picture,
               const std::filesystem::path &parameter_file)
  {
    const Report report(comparison, options);
    IO::write_file(options.report.value_or(""), [&](std::ostream &out) {
      out << "<!DOCTYPE html>\n"
          << report_mark << '\n'
          << report_head << report.verdict() << report.errors_over_time()
          << report.rates() << report.maps(picture) << report.reference_error()
          << element("h2", "The reference's parameters")
          << parameter_tables(parameter_file) << "</body></html>\n";
    });
  }
} // namespace SphereFlow::Verification
