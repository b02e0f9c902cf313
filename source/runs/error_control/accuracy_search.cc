#include "runs/error_control/accuracy_search.h"

#include <sphereflow/discretization/norms.h>

#include "base/format.h"
#include "io/tables/table_reader.h"

namespace SphereFlow
{
  namespace
  {
    /** The degrees of two neighbouring rungs usually have this ratio. */
    constexpr double growth = 1.5;

    /**
     * A twin's own error should be the usual share of the target, and may be the largest
     * share.
     */
    constexpr double usual_twin_share   = 0.25;
    constexpr double largest_twin_share = 0.7;

    /** A twin is at least this many times as accurate as its run. */
    constexpr double least_gain = 2.2;

    /** Two runs that differ by this much have nothing to do with each other. */
    constexpr double saturated = 0.5;

    /** A run's tolerance must leave room for the tighter tolerance of its twin. */
    constexpr double tightest_run_tolerance = 10 * Accuracy::tightest_tolerance;


    double
    tightened(const double tolerance, const double factor)
    {
      const double rounded = *IO::parse_number(format_rounded(tolerance * factor, 2));
      return std::min(tolerance, std::max(rounded, tightest_run_tolerance));
    }
  } // namespace


  AccuracySearch::AccuracySearch(const Problem      &problem,
                                 const ErrorControl &control,
                                 const Accuracy     &least,
                                 Schedule            schedule,
                                 Observer            observer)
    : problem(problem)
    , control(control)
    , schedule(std::move(schedule))
    , observer(std::move(observer))
    , least_degree(least.degree)
    , tolerance(tightened(1, control.target / 4))
    , aim(control.target)
  {
    if (least.relative_tolerance >= 1e-15)
      tolerance = std::min(tolerance, least.relative_tolerance);
  }


  Attempt
  AccuracySearch::propose()
  {
    if (!top)
      top = make_first_rung();
    while (obstacle.empty())
      {
        const unsigned int limit      = control.highest_degree;
        const double       twin_error = predicted_error(top->accuracy.degree);
        const bool         is_fine    = twin_error <= largest_twin_share * aim;
        const double       run_error =
          is_fine ? std::max(0.7 * (aim - twin_error), least_gain * twin_error) :
                          0.8 * aim;
        const unsigned int needed = std::max(least_degree, degree_for(run_error, limit));
        if (needed <= limit)
          {
            if (is_fine && top->accuracy.degree >= twin_degree(needed, 0.9 * least_gain))
              return attempt_below_top(needed);
            climb_towards(std::max(twin_degree(needed, least_gain),
                                   degree_for(usual_twin_share * aim, 2 * limit)));
          }
        else if (n_hopeless_rungs < 2 && top->accuracy.degree < limit)
          climb_towards(limit);
        else
          {
            obstacle = "It would take a degree above the limit: " + control.degree_limit +
                       ". Raise the target or that limit, or end the run earlier. Rough "
                       "data and little viscosity need high degrees.";
            return last_attempt(top->accuracy.degree);
          }
      }
    // The last attempt can afford a high degree: a run ends where it misses the target,
    // so it costs only as much as it is good for.
    return last_attempt(2 * top->accuracy.degree);
  }


  Attempt
  AccuracySearch::attempt_below_top(const unsigned int degree)
  {
    if (top->accuracy.relative_tolerance >
        std::max(tolerance / 5, Accuracy::tightest_tolerance))
      top = make_rung(top->accuracy.degree);
    // The run's error is at most its distance to the twin, plus the twin's own.
    const double twin_share = predicted_error(top->accuracy.degree) /
                              std::max(control.target, predicted_error(degree));
    return {ErrorControl::accuracy_for(problem, degree, tolerance),
            top,
            control.target * (1 - std::clamp(twin_share, 0.15, 0.7)),
            {}};
  }


  Attempt
  AccuracySearch::last_attempt(const unsigned int degree) const
  {
    const Accuracy accuracy =
      ErrorControl::accuracy_for(problem,
                                 std::min(std::max(degree, least_degree),
                                          control.highest_degree),
                                 tolerance);
    return {
      accuracy,
      std::make_shared<Twin>(problem, accuracy.finer(), schedule, observer, top.get()),
      control.target,
      obstacle};
  }


  void
  AccuracySearch::reject(const Accuracy &accuracy, const double error)
  {
    // Both the degree and the tolerance get finer, since either may be to blame.
    const double factor = std::max(0.6 * control.target / error, 1e-3);
    aim *= factor;
    tolerance    = tightened(tolerance, factor / 2);
    least_degree = accuracy.degree + 1 + accuracy.degree / 20;
    if (++n_rejections == 5)
      obstacle = "Higher degrees and tighter tolerances do not bring the error down. "
                 "Raise the target, or end the run earlier.";
  }


  std::shared_ptr<Twin>
  AccuracySearch::make_rung(const unsigned int degree) const
  {
    Accuracy accuracy = ErrorControl::accuracy_for(problem, degree, tolerance).finer();
    accuracy.degree   = degree;
    return std::make_shared<Twin>(problem, accuracy, schedule, observer, top.get());
  }


  std::shared_ptr<Twin>
  AccuracySearch::make_first_rung() const
  {
    try
      {
        return make_rung(std::max(least_degree / 3, std::min(least_degree, 8U)));
      }
    catch (const ExcBadInput &) // A model may insist on a degree.
      {
        return make_rung(least_degree);
      }
  }


  void
  AccuracySearch::climb_towards(const unsigned int goal)
  {
    const unsigned int lower_degree = top->accuracy.degree;
    if (!is_start_too_rough && (fitted_degree == 0 || (lower_degree > 2 * fitted_degree &&
                                                       2 * lower_degree < goal)))
      fit_tolerance();
    if (!obstacle.empty())
      return;

    // Close rungs would cost much, and tell little of each other.
    const double degree =
      goal <= 1.7 * lower_degree ?
        std::max(goal, lower_degree + lower_degree / 8 + 2) :
        std::clamp(goal / growth, 1.3 * lower_degree, growth * lower_degree);
    const std::shared_ptr<Twin> lowest = std::exchange(below_top, top);
    top = make_rung(static_cast<unsigned int>(std::ceil(degree)));

    measure_rungs(lowest.get());
  }


  void
  AccuracySearch::measure_rungs(Twin *const lowest)
  {
    const unsigned int lower_degree = below_top->accuracy.degree;
    // Costly rungs need not be run while the initial velocity alone is far too rough.
    const double start = problem.context.start_time;
    is_start_too_rough =
      lower_degree > 100 &&
      top->error(start, below_top->trajectory.velocity(start)) > 30 * control.target;
    const auto distance_of = [&](Twin &rung) {
      const auto error = [&](const double time) {
        return top->error(time, rung.trajectory.velocity(time));
      };
      return std::max(is_start_too_rough ? error(start) : largest(error), 1e-17);
    };
    const double difference = distance_of(*below_top);
    observer.report.note("Trial of degree " + std::to_string(top->accuracy.degree) +
                         ": that of degree " + std::to_string(lower_degree) + " is " +
                         format_rounded(difference, 2) + " off.");

    // The ratio of the tails tends to promise too little gain, and the trend of the
    // errors too much, so their geometric mean is taken where both are known.
    const double tails =
      top->trajectory.get_largest_tail() / below_top->trajectory.get_largest_tail();
    double ratio = difference < saturated && tails < 1 ? std::max(tails, 1e-6) : 1;
    if (lowest != nullptr && ratio < 1)
      {
        const double earlier = errors[lowest->accuracy.degree] = distance_of(*lowest);
        const double trend = std::pow(difference / earlier,
                                      double(top->accuracy.degree - lower_degree) /
                                        (lower_degree - lowest->accuracy.degree));
        ratio              = std::sqrt(ratio * std::clamp(trend, ratio / 4, 1.));
      }
    // The errors of two rungs may point the same way, and then their difference is less
    // than the error of the lower rung.
    errors[lower_degree] = difference / (1 - std::min(ratio, 0.5));
    // The top rung's distance to itself is the part of the data that no rung has reached.
    errors[top->accuracy.degree] =
      std::max(errors[lower_degree] * ratio,
               difference < saturated ? distance_of(*top) : 0);

    // Before the trials resolve the flow, they say little about higher degrees.
    const bool is_hopeless =
      top->accuracy.degree > 128 && difference < saturated &&
      degree_for(aim, control.highest_degree) > control.highest_degree;
    n_hopeless_rungs = is_hopeless ? n_hopeless_rungs + 1 : 0;
  }


  void
  AccuracySearch::fit_tolerance()
  {
    // A flow that is far from resolved may be chaotic where the true one is not.
    const auto is_resolved = [&] {
      return top->trajectory.get_largest_tail() < 3e-2;
    };
    while (is_resolved())
      {
        const Accuracy accuracy =
          ErrorControl::accuracy_for(problem, top->accuracy.degree, tolerance);
        Trajectory   loose(plain_variant(problem, accuracy, {}, top->data_degree),
                         schedule,
                         observer);
        double       horizon = TimeStepping::never;
        const double error   = largest([&](const double time) {
          const TangentField tight    = top->trajectory.velocity(time);
          const double       distance = l2_distance(loose.velocity(time), tight);
          const double       scale    = top->valleys->scale(time, l2_norm(tight));
          if (distance > control.target * scale)
            horizon = std::min(horizon, time);
          return distance == 0 ? 0 : distance / scale;
        });
        if (!is_resolved())
          return;
        fitted_degree = accuracy.degree;
        observer.report.note("Trial of " + accuracy.description() +
                             ": the time steps put it " + format_rounded(error, 2) +
                             " off.");
        if (error <= 0.25 * control.target)
          return;

        const double earlier =
          std::exchange(tolerance,
                        tightened(tolerance,
                                  error < saturated ? 0.1 * control.target / error :
                                                      1e-3 * control.target));
        if (tolerance == earlier)
          {
            if (!(error <= control.target))
              obstacle =
                "No degree can meet it at t = " + format_rounded(horizon, 10) +
                ": even at the tightest tolerance, rounding and the time steps leave a "
                "larger error there, as they do if the flow is chaotic or is brought to "
                "rest. Raise the target, or end the run earlier.";
            return;
          }
        if (top->accuracy.relative_tolerance > tolerance / 5)
          top = make_rung(top->accuracy.degree);
      }
  }


  double
  AccuracySearch::largest(const std::function<double(double)> &error) const
  {
    double result = 0;
    for (double time = problem.context.start_time;
         time < TimeStepping::never && result < saturated;
         time = schedule(time))
      if (const double value = error(time); !(value <= result))
        result = std::isnan(value) ? saturated : value;
    return result;
  }


  double
  AccuracySearch::predicted_error(const unsigned int degree) const
  {
    if (errors.size() < 2 || degree < errors.begin()->first)
      return 1;
    // The error is taken to be exponential in the degree between two rungs, and beyond
    // the last two.
    const auto above = errors.upper_bound(std::min(degree, errors.rbegin()->first - 1));
    const auto below = std::prev(above);
    return below->second *
           std::pow(above->second / below->second,
                    double(degree - below->first) / (above->first - below->first));
  }


  unsigned int
  AccuracySearch::degree_for(const double error, const unsigned int limit) const
  {
    unsigned int degree = std::max(limit, top->accuracy.degree) + 1;
    while (degree > 1 && predicted_error(degree - 1) <= error)
      --degree;
    return std::min(degree, limit + 1);
  }


  unsigned int
  AccuracySearch::twin_degree(const unsigned int degree, const double gain) const
  {
    const unsigned int usual = Accuracy{degree, 0, 0}.finer().degree;
    return std::clamp(degree_for(predicted_error(degree) / gain, usual),
                      degree + degree / 16 + 2,
                      usual);
  }
} // namespace SphereFlow
