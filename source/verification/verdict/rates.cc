#include "verification/verdict/rates.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/meshes/frames.h"

#include <set>

namespace SphereFlow::Verification
{
  namespace
  {
    using FrameErrors = Comparison::FrameErrors;
    using Solution    = Comparison::Solution;


    /**
     * Raise each figure of @p largest to that of @p errors, and pass over unknown
     * figures. Every frame has a velocity, so NaN in its L2 error counts as infinite.
     */
    void
    keep_larger(Errors &largest, const Errors &errors)
    {
      for (const auto &[member, name] : figures)
        largest.*member = std::fmax(largest.*member, errors.*member);
      if (std::isnan(errors.velocity_l2))
        largest.velocity_l2 = HUGE_VAL;
    }


    FrameErrors
    largest_of(const std::vector<FrameErrors> &frames)
    {
      FrameErrors largest = frames.front();
      for (const FrameErrors &frame : frames)
        {
          if (!(frame.errors.velocity_l2 < largest.errors.velocity_l2))
            largest.time = frame.time;
          keep_larger(largest.errors, frame.errors);
          if (largest.integrated_errors && frame.integrated_errors)
            keep_larger(*largest.integrated_errors, *frame.integrated_errors);
          largest.reference_error =
            std::fmax(largest.reference_error, frame.reference_error);
        }
      return largest;
    }


    std::optional<Errors>
    rates_between(const std::optional<Errors> &coarse,
                  const std::optional<Errors> &fine,
                  const double                 size_ratio)
    {
      if (!coarse || !fine)
        return {};
      Errors rates;
      for (const auto &[member, name] : figures)
        if (const double rate =
              rate_between((*coarse).*member, (*fine).*member, size_ratio);
            std::isfinite(rate))
          rates.*member = rate;
      return rates;
    }


    Errors
    integrate_over_time(const std::vector<MeasuredFrame> &frames, const Norm norm)
    {
      Measurement total;
      for (const auto part : {&Measurement::difference, &Measurement::scale})
        for (const auto &[member, name] : figures)
          {
            const auto square = [&, member = member](const std::size_t i) {
              return std::pow(frames[i].by_norm.at(norm).*part.*member, 2);
            };
            double integral = 0;
            for (std::size_t i = 1; i < frames.size(); ++i)
              integral +=
                (frames[i].time - frames[i - 1].time) * (square(i - 1) + square(i)) / 2;
            total.*part.*member = std::sqrt(integral);
          }
      return total.relative();
    }


    /**
     * Set the least scales of the @p frames at which the flow or the pressure passes
     * through zero, and add their times to @p times.
     */
    void
    fill_valleys(std::vector<MeasuredFrame> &frames,
                 const Norm                  norm,
                 std::set<double>           &times)
    {
      const auto pressure_of = [&](const MeasuredFrame &frame) {
        return std::fmax(frame.by_norm.at(norm).scale.pressure_l2, 0.);
      };
      std::vector<double> later_pressures(frames.size() + 1);
      for (std::size_t f = frames.size(); f > 0; --f)
        later_pressures[f - 1] = std::max(later_pressures[f], pressure_of(frames[f - 1]));
      // What is left of a flow near zero is noise, so the largest frame lends its shape.
      const MeasuredFrame &largest = *std::max_element(
        frames.begin(), frames.end(), [](const MeasuredFrame &a, const MeasuredFrame &b) {
          return a.norm < b.norm;
        });

      double earlier_pressure = 0;
      for (std::size_t f = 0; f < frames.size(); ++f)
        {
          MeasuredFrame &frame  = frames[f];
          const bool     is_low = frame.scale > frame.norm && largest.norm > 0;
          for (const auto &[member, name] : figures)
            frame.least_scales.*member = is_low ? largest.by_norm.at(norm).scale.*member *
                                                    frame.scale / largest.norm :
                                                  0;
          earlier_pressure = std::max(earlier_pressure, pressure_of(frame));
          const double rim =
            is_low ? later_pressures[0] : std::min(earlier_pressure, later_pressures[f]);
          frame.least_scales.pressure_l2 =
            4 * frame.by_norm.at(norm).scale.pressure_l2 < rim ? rim : 0;
          if (is_low || frame.least_scales.pressure_l2 > 0)
            times.insert(frame.time);
        }
    }


    Solution
    summarize(const MeasuredSolution &measured, const Norm norm)
    {
      Solution solution = measured.description;
      for (const MeasuredFrame &frame : measured.frames)
        {
          const auto relative = [&](const Norm kind) {
            return frame.by_norm.at(kind).relative(frame.least_scales);
          };
          solution.frames.push_back(
            {frame.time, relative(norm), {}, frame.reference_error});
          if (norm == Norm::points && frame.by_norm.size() > 1)
            solution.frames.back().integrated_errors = relative(Norm::integrated);
        }
      solution.largest = largest_of(solution.frames);
      if (measured.frames.back().time > measured.frames.front().time)
        solution.over_time = integrate_over_time(measured.frames, norm);
      return solution;
    }


    /**
     * Return @p solution with only the frames whose times @p all solutions have, up to
     * rounding. The last frames are known to be of one time.
     */
    MeasuredSolution
    at_shared_times(MeasuredSolution solution, const std::vector<MeasuredSolution> &all)
    {
      std::vector<MeasuredFrame> &frames = solution.frames;
      for (const MeasuredSolution &other : all)
        {
          std::vector<double> times;
          for (const MeasuredFrame &frame : other.frames)
            times.push_back(frame.time);
          const auto is_unshared = [&](const MeasuredFrame &frame) {
            return !IO::match_time(times, frame.time);
          };
          frames.erase(std::remove_if(frames.begin(), frames.end() - 1, is_unshared),
                       frames.end() - 1);
        }
      return solution;
    }


    std::string
    note_on_shared_times(const std::vector<Solution> &shared)
    {
      const std::vector<FrameErrors> &frames = shared.back().frames;
      std::vector<std::string>        errors;
      errors.reserve(shared.size());
      for (const Solution &solution : shared)
        errors.push_back(format_rounded(solution.largest.errors.velocity_l2));
      return "The rates use only the times that all meshes share: " +
             (frames.size() > 1 ? std::to_string(frames.size()) + " times up to " : "") +
             "t = " + format_exact(frames.back().time) +
             ". The differences in velocity there are at most " + join(errors) + ".";
    }
  } // namespace


  FrameErrors
  tabulate(std::vector<MeasuredSolution> measured, Comparison &comparison)
  {
    std::stable_sort(measured.begin(),
                     measured.end(),
                     [](const MeasuredSolution &a, const MeasuredSolution &b) {
                       return a.description.mesh_size > b.description.mesh_size;
                     });
    std::set<double> low_times;
    for (MeasuredSolution &solution : measured)
      fill_valleys(solution.frames, comparison.norm, low_times);
    if (!low_times.empty())
      comparison.notes.push_back(
        "The reference or its pressure passes through zero, or nearly so, at t = " +
        format_exact(*low_times.begin()) +
        (low_times.size() > 1 ?
           " and " + std::to_string(low_times.size() - 1) + " later times" :
           "") +
        ". Differences there are relative to its size before and after.");

    std::vector<Solution> shared;
    bool                  has_unshared = false;
    for (const MeasuredSolution &solution : measured)
      {
        comparison.solutions.push_back(summarize(solution, comparison.norm));
        shared.push_back(summarize(at_shared_times(solution, measured), comparison.norm));
        has_unshared =
          has_unshared || shared.back().frames.size() < solution.frames.size();
      }
    if (has_unshared)
      comparison.notes.push_back(note_on_shared_times(shared));

    for (std::size_t i = 1; i < shared.size(); ++i)
      {
        const Solution &coarse = shared[i - 1], &fine = shared[i];
        const double    ratio = coarse.mesh_size / fine.mesh_size;
        if (ratio < 1.02)
          throw ExcBadInput(
            coarse.path.string() + " and " + fine.path.string() +
            " have the same mesh size, " + format_rounded(fine.mesh_size) +
            ". Several files must be one solution on finer and finer meshes; list the "
            "times, parts or fields of one solution in a .pvd file.");
        Solution &result = comparison.solutions[i];
        result.rates = *rates_between(coarse.largest.errors, fine.largest.errors, ratio);
        result.integrated_rates = rates_between(coarse.largest.integrated_errors,
                                                fine.largest.integrated_errors,
                                                ratio);
        result.rates_over_time  = rates_between(coarse.over_time, fine.over_time, ratio);
      }
    return shared.back().largest;
  }
} // namespace SphereFlow::Verification
