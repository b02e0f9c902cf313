#include "verification/report/report.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/output_file.h"
#include "verification/report/html.h"
#include "verification/report/map_image.h"
#include "verification/report/provenance.h"
#include "verification/report/summary.h"
#include "verification/report/svg_chart.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using Html::element;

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
.maps { display: grid; grid-template-columns: repeat(3, 1fr); gap: 18px 14px; align-items: end } figure { margin: 0; break-inside: avoid }
img { display: block; width: 100%; box-sizing: border-box; border: 1px solid #999 } figcaption { font-size: 13px }
.map { display: grid; grid-template-columns: auto 1fr; gap: 0 3px; font-size: 11px; line-height: 1 } .map > :nth-child(n+3) { grid-column: 2 }
.latitudes, .longitudes { display: flex; justify-content: space-between } .latitudes { flex-direction: column; text-align: right } .longitudes { padding-top: 2px }
#equation { font: italic 18px serif; text-align: center } pre { white-space: pre-wrap; background: #f2f2f2; padding: 0.7em }
.bar { height: 10px; margin-top: 5px; print-color-adjust: exact } .ticks { display: flex; justify-content: space-between; font-size: 12px; padding-top: 3px }
</style>
)";


    class Report
    {
    public:
      Report(const Comparison &comparison, const CompareOptions &options)
        : comparison(comparison)
        , options(options)
        , finest(comparison.solutions.back())
        , summary(comparison, options)
      {}

      std::string
      verdict() const
      {
        const std::string title = summary.verdict();
        const std::string state = title == "No verdict" ? "open" : to_lower(title);
        return element("title", title + ": " + finest.path.filename().string()) +
               "</head><body>\n<header id='verdict' class='" + state + "'>\n" +
               element("h1", title) + element("p", summary.finding()) +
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

        return element("h2", "Errors over time") +
               element(
                 "p",
                 summary.cells() +
                   " Each error is relative to the reference, or absolute where that is "
                   "zero. " +
                   norm_description(comparison.norm)) +
               Html::list(comparison.notes, "notes") +
               (finest.frames.size() > 1 ? chart.svg() : "") +
               folded(Html::table("errors", summary.errors_over_time(all)));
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

        return element("h2", "Rates") +
               element(
                 "p",
                 "Each solution counts with its largest differences over its times.") +
               chart.svg() + Html::table("rates", summary.rates(all));
      }

      std::string
      maps(const std::vector<Surface> &pictures, const Geometry &geometry) const
      {
        std::string markup;
        for (const Surface &picture : pictures)
          {
            const MapImage                 map(picture);
            const std::vector<PointField> &triple   = picture.fields;
            const bool                     is_speed = triple[0].n_components == 3;
            const bool        is_pressure = triple[0].name == "pressure_reference";
            const std::string what        = is_speed    ? "Speed" :
                                            is_pressure ? "Pressure" :
                                                          "Vorticity";
            const std::string name =
              is_speed ? join(options.velocity) :
                         (is_pressure ? options.pressure : options.vorticity)
                           .value_or(to_lower(what));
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
                         ", and are linear between them. " +
                         (geometry.is_sphere() ?
                            "" :
                            "The surface is mapped conformally onto a sphere, whose "
                            "poles are along the z axis. ") +
                         "The axes have the longitude and "
                         "the latitude in degrees, and grey is where there is no value. "
                         "Both solutions have the reference's colour scale, unless that "
                         "is zero. Pressures are shown without their means.") +
               "<div class='maps'>\n" + markup + "</div>\n";
      }

      std::string
      reference_error() const
      {
        Chart chart{"time", "relative L2 error of the velocity", false};
        chart.curves       = {{"difference",
                               over_time([](const Comparison::FrameErrors &frame) {
                           return frame.errors.velocity_l2;
                         })},
                              {"the reference's own error",
                               over_time([](const Comparison::FrameErrors &frame) {
                           return frame.reference_error;
                         })}};
        Summary::Rows rows = {{"Time", "Difference", "The reference's own error"}};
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
                          "It is estimated at up to " + shown(largest) +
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
      const Summary               summary;
      const std::vector<Figure>   all{figures.begin(), figures.end()};
    };
  } // namespace


  void
  remove_earlier_report(const std::filesystem::path &path)
  {
    IO::remove_own_file(path, report_mark, "--report");
  }


  void
  write_report(const Comparison     &comparison,
               const CompareOptions &options,
               std::vector<Surface>  pictures,
               ReferenceRun         &reference)
  {
    const Geometry &geometry = reference.get_geometry();
    for (Surface &picture : pictures)
      picture.points =
        geometry.directions(std::move(picture.points), reference.get_radius());

    std::string problem;
    try
      {
        problem = problem_markup(reference.get_parameters());
      }
    catch (const ExcBadInput &error)
      {
        problem = element("p", std::string("They cannot be read. ") + error.what());
      }
    const Report report(comparison, options);
    IO::write_file(options.report.value_or(""), [&](std::ostream &out) {
      out << "<!DOCTYPE html>\n"
          << report_mark << '\n'
          << report_head << report.verdict() << report.errors_over_time()
          << report.rates() << report.maps(pictures, geometry) << report.reference_error()
          << element("h2", "The reference's equation and parameters") << problem
          << element("h2", "Version and command") << command_markup(comparison, options)
          << "</body></html>\n";
    });
  }
} // namespace SphereFlow::Verification
