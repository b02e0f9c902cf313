#include "base/format.h"
#include "base/text.h"
#include "verification/other_frame.h"

#include <ostream>

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * Write @p text as one comment line. Control characters become blanks, since the name
     * of a file may have a line break in it.
     */
    void
    write_comment(std::ostream &out, std::string text)
    {
      std::replace_if(
        text.begin(), text.end(), [](const unsigned char c) { return c < ' '; }, ' ');
      out << "# " << text << '\n';
    }


    /** A Row has the name and the text of each column. */
    using Row = std::vector<std::pair<std::string, std::string>>;


    /** Return the row of @p frame, with the rates of @p solution if that is not null. */
    Row
    row_of(const Comparison::FrameErrors &frame, const Comparison::Solution *solution)
    {
      Row        row = {{"Time", format_exact(frame.time)}};
      const auto add =
        [&](const std::string &name, const double value, const int n_digits) {
          row.emplace_back(name,
                           format_rounded(std::isnan(value) ? unknown : value, n_digits));
        };
      const auto add_error = [&](const Figure &figure) {
        add(figure.name, frame.errors.*figure.member, 7);
      };
      const auto add_rate = [&](const Figure &figure) {
        if (solution != nullptr)
          add(figure.name + std::string(" rate"), solution->rates.*figure.member, 4);
      };

      // Release 1.1 has nine figures, whose columns keep their places.
      const auto *const newer = figures.begin() + 9;
      std::for_each(figures.begin(), newer, add_error);
      add("Reference error", frame.reference_error, 7);
      if (solution != nullptr)
        add("Mesh size", solution->mesh_size, 7);
      std::for_each(figures.begin(), newer, add_rate);
      std::for_each(newer, figures.end(), [&](const Figure &figure) {
        add_error(figure);
        add_rate(figure);
      });
      return row;
    }


    void
    write_row(std::ostream &out, const Row &row)
    {
      for (const auto &column : row)
        out << column.second << (&column == &row.back() ? '\n' : ' ');
    }


    void
    write_header(std::ostream &out, const Comparison &comparison)
    {
      const bool has_rates = comparison.solutions.size() > 1;
      const Row  columns = row_of({}, has_rates ? comparison.solutions.data() : nullptr);
      for (std::size_t c = 0; c < columns.size(); ++c)
        write_comment(out, std::to_string(c + 1) + ": " + columns[c].first);

      write_comment(out,
                    "Differences are relative to the reference, or absolute where it is "
                    "zero; nan if OTHER lacks the data.");
      write_comment(out, norm_description(comparison.norm));
      if (has_rates)
        write_comment(out,
                      "Each row has the largest figures of one solution over its times.");
      for (const std::string &note : comparison.notes)
        write_comment(out, "Note: " + note);
    }


    /**
     * Write a comment such as "TITLE: Velocity L2 0.1, ...", with the figures that are
     * known and are not maxima.
     */
    void
    write_aside(std::ostream                &out,
                const std::string           &title,
                const std::optional<Errors> &errors,
                const int                    n_digits)
    {
      std::vector<std::string> words;
      for (const auto &[member, name] : figures)
        if (errors && !std::isnan((*errors).*member) &&
            member != &Errors::velocity_maximum && member != &Errors::vorticity_maximum)
          words.push_back(name + (" " + format_rounded((*errors).*member, n_digits)));
      if (!words.empty())
        write_comment(out, title + ": " + join(words));
    }
  } // namespace


  void
  Comparison::write_table(std::ostream &out) const
  {
    const std::string integrated = "With --norm integrated";
    write_header(out, *this);
    for (const Solution &solution : solutions)
      {
        if (solutions.size() > 1)
          {
            write_comment(out, "The next row is " + solution.path.string());
            write_row(out, row_of(solution.largest, &solution));
            write_aside(out, integrated, solution.largest.integrated_errors, 5);
            write_aside(out, integrated + ", the rates", solution.integrated_rates, 4);
          }
        else
          for (const FrameErrors &frame : solution.frames)
            {
              write_row(out, row_of(frame, nullptr));
              write_aside(out, integrated, frame.integrated_errors, 5);
            }
        write_aside(out,
                    "In L2 over time, from t = " +
                      format_exact(solution.frames.front().time) + " to " +
                      format_exact(solution.frames.back().time),
                    solution.over_time,
                    5);
        write_aside(out, "In L2 over time, the rates", solution.rates_over_time, 4);
      }

    if (diagnosis)
      {
        write_comment(out, "Best fit: " + diagnosis->description);
        for (const std::string &remark : diagnosis->remarks)
          write_comment(out, remark);
      }
  }
} // namespace SphereFlow::Verification
