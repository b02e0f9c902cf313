#include "verification/verdict/verdict.h"

#include "base/format.h"
#include "io/meshes/frames.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using FrameErrors = Comparison::FrameErrors;
    using Solution    = Comparison::Solution;


    void
    judge_tolerance(Comparison &comparison, const double tolerance)
    {
      const FrameErrors &largest = comparison.solutions.back().largest;
      if (!(largest.errors.velocity_l2 <= tolerance))
        comparison.failures.push_back("The relative L2 difference in velocity reaches " +
                                      format_rounded(largest.errors.velocity_l2) +
                                      " at t = " + format_exact(largest.time) +
                                      ", above the tolerance " + format_exact(tolerance) +
                                      ".");
      // Two spectral runs may be asked to agree more closely than either is right.
      if (comparison.norm != Norm::spectral && largest.reference_error > tolerance)
        comparison.failures.push_back(
          "The reference's own error is " + format_rounded(largest.reference_error) +
          ", above the tolerance " + format_exact(tolerance) +
          ", so it cannot vouch for that. Run it with 'Error control/Target error' = " +
          format_rounded(tolerance / 10) + ".");
    }


    /**
     * Return the rate of the largest differences in velocity at the times that the two
     * solutions share.
     */
    double
    rate_of_pair(const Solution &coarse, const Solution &fine)
    {
      double coarse_error = 0, fine_error = 0;
      for (const FrameErrors &one : coarse.frames)
        for (const FrameErrors &other : fine.frames)
          if (IO::match_time({one.time}, other.time))
            {
              coarse_error = std::max(coarse_error, one.errors.velocity_l2);
              fine_error   = std::max(fine_error, other.errors.velocity_l2);
            }
      return std::log(coarse_error / fine_error) /
             std::log(coarse.mesh_size / fine.mesh_size);
    }


    void
    judge_rate(Comparison        &comparison,
               const FrameErrors &rated,
               const double       lowest_rate,
               const double       rounding)
    {
      const Solution   &finest = comparison.solutions.back();
      const double      error  = rated.errors.velocity_l2;
      const double      rate   = finest.rates.velocity_l2;
      const std::string start =
        "There is no rate to judge: the difference on the finest mesh is " +
        format_rounded(error);
      if (error <= rounding)
        comparison.failures.push_back(
          start + ", which is rounding error. " +
          (comparison.norm == Norm::points ?
             "If the cells are the solution's own, use --norm integrated." :
             "Use coarser meshes, or a flow that is harder to resolve."));
      else if (!(rate >= lowest_rate))
        comparison.failures.push_back(
          "The L2 difference in velocity falls at the rate " + format_rounded(rate) +
          " between the two finest meshes, which is below the rate " +
          format_exact(lowest_rate) + " that is asked for.");
      // The largest errors may be those of the start, and hide a solver that is stuck
      // later.
      const Solution    &coarser = comparison.solutions[comparison.solutions.size() - 2];
      const FrameErrors &last    = finest.frames.back();
      if (const double last_rate =
            std::log(coarser.frames.back().errors.velocity_l2 / last.errors.velocity_l2) /
            std::log(coarser.mesh_size / finest.mesh_size);
          rate >= lowest_rate && last_rate < lowest_rate - 0.5 &&
          last.errors.velocity_l2 > rounding)
        comparison.failures.push_back(
          "At the last time, t = " + format_exact(last.time) +
          ", the L2 difference in velocity falls only at the rate " +
          format_rounded(last_rate) + ", far below the rate " +
          format_exact(lowest_rate) + " that is asked for.");
      else if (const double own_rate = rate_of_pair(coarser, finest);
               rate >= lowest_rate && own_rate < lowest_rate - 0.5)
        comparison.failures.push_back(
          "At all times that the two finest meshes share, the L2 difference in velocity "
          "falls only at the rate " +
          format_rounded(own_rate) + ", far below the rate " + format_exact(lowest_rate) +
          " that is asked for.");
      if (error > rounding && rated.reference_error > error / 2)
        comparison.failures.push_back(start + ", and the reference's own error " +
                                      format_rounded(rated.reference_error) +
                                      ". Run that with 'Error control/Target error' = " +
                                      format_rounded(error / 100, 1) + ".");
    }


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
        const double                   rounding)
  {
    warn_of_reference(comparison, rounding);
    if (options.tolerance)
      judge_tolerance(comparison, *options.tolerance);
    if (options.rate)
      judge_rate(comparison, rated, *options.rate, rounding);
    if (options.strict && !comparison.warnings.empty())
      comparison.failures.emplace_back(
        "There are warnings, which --strict does not allow.");
  }
} // namespace SphereFlow::Verification
