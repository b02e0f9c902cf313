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


    void
    write_header(std::ostream &out, const Comparison &comparison)
    {
      const bool               has_rates = comparison.solutions.size() > 1;
      std::vector<std::string> columns   = {"Time"};
      for (const Figure &figure : figures)
        columns.emplace_back(figure.name);
      columns.emplace_back("Reference error");
      if (has_rates)
        {
          columns.emplace_back("Mesh size");
          for (const Figure &figure : figures)
            columns.push_back(std::string(figure.name) + " rate");
        }
      for (std::size_t c = 0; c < columns.size(); ++c)
        write_comment(out, std::to_string(c + 1) + ": " + columns[c]);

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


    void
    write_numbers(std::ostream &out, const Errors &errors, const int n_digits)
    {
      for (const Figure &figure : figures)
        out << ' '
            << format_rounded(std::isnan(errors.*figure.member) ? unknown :
                                                                  errors.*figure.member,
                              n_digits);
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


    /** Write the columns of @p frame, but do not end the line, since rates may follow. */
    void
    write_row(std::ostream &out, const Comparison::FrameErrors &frame)
    {
      out << format_exact(frame.time);
      write_numbers(out, frame.errors, 7);
      out << ' ' << format_rounded(frame.reference_error, 7);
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
            write_row(out, solution.largest);
            out << ' ' << format_rounded(solution.mesh_size, 7);
            write_numbers(out, solution.rates, 4);
            out << '\n';
            write_aside(out, integrated, solution.largest.integrated_errors, 5);
            write_aside(out, integrated + ", the rates", solution.integrated_rates, 4);
          }
        else
          for (const FrameErrors &frame : solution.frames)
            {
              write_row(out, frame);
              out << '\n';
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
