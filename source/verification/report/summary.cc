#include "verification/report/summary.h"

#include "base/format.h"
#include "base/text.h"
#include "verification/verdict/requirement.h"

#include <ostream>

namespace SphereFlow::Verification
{
  namespace
  {
    /** Return @p text without the control characters that a terminal would obey. */
    std::string
    harmless(std::string text)
    {
      std::replace_if(
        text.begin(), text.end(), [](const unsigned char c) { return c < ' '; }, ' ');
      return text;
    }


    /** Return the number of letters in the UTF-8 @p text. */
    std::size_t
    width_of(const std::string &text)
    {
      return std::count_if(text.begin(), text.end(), [](const unsigned char c) {
        return (c & 0xC0) != 0x80;
      });
    }


    void
    write_aligned(std::ostream &out, const Summary::Rows &rows)
    {
      std::vector<std::size_t> widths(rows[0].size());
      for (const std::vector<std::string> &row : rows)
        for (std::size_t c = 0; c < row.size(); ++c)
          widths[c] = std::max(widths[c], width_of(row[c]));
      for (const std::vector<std::string> &row : rows)
        {
          std::string line;
          for (std::size_t c = 0; c < row.size(); ++c)
            line += row[c] + std::string(widths[c] - width_of(row[c]) + 2, ' ');
          out << harmless(line.substr(0, line.find_last_not_of(' ') + 1)) << '\n';
        }
    }
  } // namespace


  std::string
  shown(const double value)
  {
    return std::isnan(value) ? "\u2013" : format_rounded(value, 3);
  }


  Summary::Summary(const Comparison &comparison, const CompareOptions &options)
    : comparison(comparison)
    , options(options)
    , finest(comparison.solutions.back())
  {}


  std::string
  Summary::verdict() const
  {
    return !comparison.passed()             ? "Failed" :
           requirements_of(options).empty() ? "No verdict" :
                                              "Passed";
  }


  std::string
  Summary::finding() const
  {
    std::vector<std::string> demands;
    for (const Requirement &requirement : requirements_of(options))
      demands.push_back(requirement.demand);
    if (options.strict && !demands.empty())
      demands.emplace_back("no warning");
    return "The velocity of " + finest.path.string() + " differs from that of " +
           comparison.reference.string() + " by up to " +
           shown(finest.largest.errors.velocity_l2) +
           " in the relative L2 norm, at t = " + format_exact(finest.largest.time) + "." +
           (std::isnan(finest.rates.velocity_l2) ?
              "" :
              " At the times that all meshes share, the rate between the two finest is " +
                shown(finest.rates.velocity_l2) + ".") +
           (demands.empty() ? " No tolerance, rate or requirement was asked for." :
                              " The test asks for " + join(demands, " and ") + ".");
  }


  Summary::Rows
  Summary::errors_over_time(const std::vector<Figure> &wanted) const
  {
    Rows rows = {with_figures({"Time"}, wanted)};
    for (const Comparison::FrameErrors &frame : finest.frames)
      rows.push_back(
        with_figures({format_rounded(frame.time, 10)}, wanted, frame.errors));
    if (finest.over_time)
      rows.push_back(with_figures({"L2 over time"}, wanted, finest.over_time));
    if (finest.largest.integrated_errors)
      rows.push_back(with_figures(
        {"largest, if integrated"}, wanted, finest.largest.integrated_errors));
    return rows;
  }


  Summary::Rows
  Summary::rates(const std::vector<Figure> &wanted) const
  {
    const bool is_spectral = comparison.norm == Norm::spectral;
    Rows       rows        = {with_figures(
      {"Solution", "Cells", is_spectral ? "Degree" : "Order", "Mesh size"}, wanted)};
    for (const Comparison::Solution &solution : comparison.solutions)
      {
        if (rows.size() > 1)
          rows.push_back(with_figures({"rate", "", "", ""}, wanted, solution.rates));
        if (rows.size() > 1 && solution.integrated_rates)
          rows.push_back(with_figures(
            {"if integrated", "", "", ""}, wanted, solution.integrated_rates));
        rows.push_back(
          with_figures({solution.path.string(),
                        is_spectral ? shown(unknown) : std::to_string(solution.n_cells),
                        std::to_string(solution.order),
                        shown(solution.mesh_size)},
                       wanted,
                       solution.largest.errors));
      }
    return rows;
  }


  std::string
  Summary::cells() const
  {
    return "The velocity of " + finest.path.string() +
           (comparison.norm == Norm::spectral ?
              " has the degree " :
              " is on " + std::to_string(finest.n_cells) + " cells of order ") +
           std::to_string(finest.order) + ".";
  }


  void
  Summary::write_table(std::ostream &out) const
  {
    std::vector<Figure> wanted(main_figures.begin(), main_figures.end());
    for (const Requirement &requirement : requirements_of(options))
      {
        const auto is_required = [&](const Figure &figure) {
          return figure.member == requirement.member;
        };
        if (std::none_of(wanted.begin(), wanted.end(), is_required))
          std::copy_if(
            figures.begin(), figures.end(), std::back_inserter(wanted), is_required);
      }
    const bool has_rates = comparison.solutions.size() > 1;
    write_aligned(out, has_rates ? rates(wanted) : errors_over_time(wanted));

    std::vector<std::string> lines = {
      "",
      has_rates ? "Each solution counts with its largest differences over its times." :
                  cells(),
      "Differences are relative to the reference. A file or a pipe gets all figures.",
      norm_description(comparison.norm)};
    if (!std::isnan(finest.largest.reference_error))
      lines.push_back("The reference's own error is up to " +
                      shown(finest.largest.reference_error) + ".");
    for (const std::string &note : comparison.notes)
      lines.push_back("Note: " + note);
    if (comparison.diagnosis)
      {
        lines.push_back("Best fit: " + comparison.diagnosis->description);
        lines.insert(lines.end(),
                     comparison.diagnosis->remarks.begin(),
                     comparison.diagnosis->remarks.end());
      }
    for (const std::string &line : lines)
      out << harmless(line) << '\n';
  }


  void
  Summary::write_verdict(std::ostream &out) const
  {
    out << '\n'
        << verdict() << ": "
        << harmless(comparison.passed() ? finding() : join(comparison.failures, " "))
        << std::endl;
  }


  std::vector<std::string>
  Summary::with_figures(std::vector<std::string>     row,
                        const std::vector<Figure>   &wanted,
                        const std::optional<Errors> &errors) const
  {
    for (const auto &[member, name] : wanted)
      if (!std::isnan(finest.largest.errors.*member))
        row.push_back(errors ? shown((*errors).*member) : name);
    return row;
  }
} // namespace SphereFlow::Verification
