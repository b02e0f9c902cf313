#include "verification/verdict/verdict.h"

#include "base/format.h"
#include "io/meshes/frames.h"
#include "verification/verdict/rates.h"
#include "verification/verdict/requirement.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using FrameErrors = Comparison::FrameErrors;
    using Solution    = Comparison::Solution;


    /** An Examiner holds the finest solution of a comparison to one requirement. */
    class Examiner
    {
    public:
      Examiner(Comparison        &comparison,
               const Requirement &requirement,
               const double       start_time,
               const double       rounding)
        : comparison(comparison)
        , requirement(requirement)
        , finest(comparison.solutions.back())
        , start_time(start_time)
        , rounding(rounding)
      {}

      /** Add the failures. The errors in @p rated are those at the times of the rates. */
      void
      run(const FrameErrors &rated)
      {
        if (const std::string lack = what_is_missing(); !lack.empty())
          fail("There is nothing to judge for " + requirement.demand + ": " + lack + ".");
        else if (requirement.is_rate)
          judge_rate(rated);
        else
          judge_size();
      }

    private:
      void
      fail(const std::string &sentence)
      {
        comparison.failures.push_back(sentence);
      }

      double
      figure_of(const FrameErrors &frame) const
      {
        return requirement.member != nullptr ? frame.errors.*requirement.member :
                                               frame.reference_error;
      }

      double
      figure_of(const std::optional<Errors> &errors) const
      {
        return errors ? (*errors).*requirement.member : unknown;
      }

      /** Return whether an error of the reference would be one of the figure too. */
      bool
      rests_on_reference() const
      {
        return requirement.member != nullptr &&
               requirement.member != &Errors::normal_velocity_l2;
      }

      /** Return why the solutions do not give the figure, or an empty text if they do. */
      std::string
      what_is_missing() const
      {
        const std::size_t n_needed = requirement.is_rate ? 2 : 1;
        if (comparison.solutions.size() < n_needed)
          return "a rate needs the solution on two meshes";
        for (std::size_t k = 0; k < n_needed; ++k)
          {
            const Solution &solution =
              comparison.solutions[comparison.solutions.size() - 1 - k];
            const std::string name = solution.path.string();
            if (requirement.is_over_time && !solution.over_time)
              return "only one time of " + name + " is compared";
            if (std::isnan(figure_of(solution.largest)))
              return requirement.member == nullptr ?
                       "the reference's own error is not known" :
                       "the data of " + name +
                         " does not give that figure. If its field has "
                         "another name, give that with --pressure or --vorticity";
            // Many solvers have no pressure before their first step.
            for (const FrameErrors &frame : solution.frames)
              if (requirement.member != &Errors::velocity_l2 &&
                  std::isnan(figure_of(frame)) &&
                  (requirement.is_over_time || frame.time > start_time))
                return name +
                       " does not give that figure at t = " + format_exact(frame.time);
          }
        return "";
      }

      void
      judge_size()
      {
        const double value = requirement.is_over_time ? figure_of(finest.over_time) :
                                                        figure_of(finest.largest);
        double       time  = finest.largest.time;
        for (const FrameErrors &frame : finest.frames)
          time = figure_of(frame) == value ? frame.time : time;
        if (!requirement.admits(value))
          fail("The " + requirement.subject + " reaches " + format_rounded(value) +
               (requirement.is_over_time ? "" : " at t = " + format_exact(time)) + ", " +
               requirement.miss + ".");
        // Two spectral runs may be asked to agree more closely than either is right.
        if (const double own = finest.largest.reference_error;
            comparison.norm != Norm::spectral && requirement.is_upper_bound &&
            rests_on_reference() && own > requirement.bound)
          fail(
            "The reference's own error is " + format_rounded(own) + ", " +
            requirement.miss +
            ", so it cannot vouch for that. Run it with 'Error control/Target error' = " +
            format_rounded(requirement.bound / 10) + ".");
      }

      void
      judge_rate(const FrameErrors &rated)
      {
        const double error =
          requirement.is_over_time ? figure_of(finest.over_time) : figure_of(rated);
        const double rate =
          figure_of(requirement.is_over_time ? finest.rates_over_time : finest.rates);
        const std::string start = "There is no rate to judge: the " +
                                  requirement.subject + " on the finest mesh is " +
                                  format_rounded(error);
        if (error <= rounding)
          fail(start + ", which is rounding error. " +
               (comparison.norm == Norm::points ?
                  "If the cells are the solution's own, use --norm integrated." :
                  "Use coarser meshes, or a flow that is harder to resolve."));
        else if (!requirement.admits(rate))
          fail("The " + requirement.subject + " falls at the rate " +
               format_rounded(rate) + " between the two finest meshes, " +
               requirement.miss + ".");
        if (requirement.admits(rate) && !requirement.is_upper_bound)
          look_for_stall();
        if (error > rounding && rests_on_reference() && rated.reference_error > error / 2)
          fail(start + ", and the reference's own error " +
               format_rounded(rated.reference_error) +
               ". Run that with 'Error control/Target error' = " +
               format_rounded(error / 100, 1) + ".");
      }

      /**
       * Judge the rate at other times too, since the largest errors may be those of the
       * start, and hide a solver that is stuck later.
       */
      void
      look_for_stall()
      {
        const Solution &coarser = comparison.solutions[comparison.solutions.size() - 2];
        const auto      is_stalled =
          [&](const std::string &when, const double coarse, const double fine) {
            const double rate =
              rate_between(coarse, fine, coarser.mesh_size / finest.mesh_size);
            if (!(rate < requirement.bound - 0.5 && fine > rounding))
              return false;
            fail(when + ", the " + requirement.subject + " falls only at the rate " +
                 format_rounded(rate) + ", far below the rate " +
                 format_exact(requirement.bound) + " that is asked for.");
            return true;
          };
        const FrameErrors &last = finest.frames.back();
        if (requirement.is_over_time ||
            is_stalled("At the last time, t = " + format_exact(last.time),
                       figure_of(coarser.frames.back()),
                       figure_of(last)))
          return;

        double coarse = 0, fine = 0;
        for (const FrameErrors &one : coarser.frames)
          for (const FrameErrors &other : finest.frames)
            if (IO::match_time({one.time}, other.time))
              {
                coarse = std::fmax(coarse, figure_of(one));
                fine   = std::fmax(fine, figure_of(other));
              }
        is_stalled("At all times that the two finest meshes share", coarse, fine);
      }

      Comparison        &comparison;
      const Requirement &requirement;
      const Solution    &finest;
      const double       start_time;
      const double       rounding;
    };


    void
    warn_of_reference(Comparison &comparison, const double rounding)
    {
      const Solution    &finest = comparison.solutions.back();
      const FrameErrors *worst  = nullptr;
      for (const FrameErrors &frame : finest.frames)
        if (frame.reference_error > std::max(frame.errors.velocity_l2 / 10, rounding) &&
            (worst == nullptr || frame.reference_error > worst->reference_error))
          worst = &frame;
      if (worst != nullptr)
        comparison.warnings.push_back(
          "The reference's own error is " + format_rounded(worst->reference_error, 2) +
          " at t = " + format_exact(worst->time) + ", where " + finest.path.string() +
          " differs from it by " + format_rounded(worst->errors.velocity_l2, 2) +
          ". So that difference is not the error of " + finest.path.filename().string() +
          " alone. Give the reference an 'Error control/Target error' well below it.");
    }
  } // namespace


  void
  judge(Comparison                    &comparison,
        const Comparison::FrameErrors &rated,
        const CompareOptions          &options,
        const double                   start_time,
        const double                   rounding)
  {
    warn_of_reference(comparison, rounding);
    for (const Requirement &requirement : requirements_of(options))
      Examiner(comparison, requirement, start_time, rounding).run(rated);
    if (options.strict && !comparison.warnings.empty())
      comparison.failures.emplace_back(
        "There are warnings, which --strict does not allow.");
  }
} // namespace SphereFlow::Verification
