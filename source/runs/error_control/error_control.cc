#include "runs/error_control/error_control.h"

#include "base/format.h"
#include "problem/memory_limit.h"
#include "runs/error_control/accuracy_search.h"

namespace SphereFlow
{
  namespace
  {
    double
    memory_with_twin(const Problem &problem, const Accuracy &accuracy)
    {
      return problem.memory_estimate(accuracy.degree) +
             problem.memory_of_flow(accuracy.finer().degree);
    }


    unsigned int
    highest_degree_in_memory(const Problem &problem)
    {
      const double available = -problem.communicator.max(-available_memory());
      Accuracy     accuracy  = Accuracy::of(problem);
      while (memory_with_twin(problem, {accuracy.degree + 1, 0, 0}) <= available &&
             accuracy.degree < 100000)
        ++accuracy.degree;
      return accuracy.degree;
    }


    /**
     * Look for a later good time of @p miss between the start and the first output time,
     * which may be far apart.
     */
    void
    narrow_down(const Problem      &problem,
                const ErrorControl &control,
                const Attempt      &attempt,
                const Observer     &observer,
                Miss               &miss)
    {
      constexpr unsigned int n_parts = 20;

      const double start = *miss.last_good_time;
      Trajectory   run(
        plain_variant(problem, attempt.accuracy),
        [](double) { return TimeStepping::never; },
        observer);
      double span = miss.time - start;
      for (unsigned int level = 0; level < 3 && miss.last_good_time == start; ++level)
        {
          span /= n_parts;
          for (unsigned int part = 1; part < n_parts; ++part)
            if (const double time = start + span * part;
                attempt.twin->error(time, run.velocity(time)) <= control.target)
              miss.last_good_time = time;
            else
              break;
        }
    }
  } // namespace


  void
  ErrorControl::declare_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    in_subsection(prm, "Error control", [&] {
      prm.declare_entry(
        "Estimate error",
        "false",
        Bool(),
        "If this is true, a twin run at 1.4 times the degree and a fiftieth of the "
        "tolerance goes along with this one. It gives the column `Estimated error` of "
        "`statistics`: the relative L2 error of the velocity against the solution of the "
        "partial differential equation, from space and time together. A steady state has "
        "it too.");
      prm.declare_entry(
        "Target error",
        "0",
        Double(0, 1),
        "If this is above 0, the degree is raised and the tolerance is tightened until "
        "the estimated error is below it at every output time. Start from a low degree "
        "and a loose tolerance to get the cheapest such run. If the target is out of "
        "reach, the run fails, and tells up to which time it holds. It has no unit.");
      prm.declare_entry(
        "Maximum degree",
        "0",
        Integer(0, 1000000),
        "The degree is not raised beyond this to meet the target. The value 0 stands for "
        "the highest that fits into memory together with its twin.");
    });
  }


  ErrorControl::ErrorControl(const Problem &problem)
    : target(problem.parameters.prm.get_double({"Error control"}, "Target error"))
    , estimates(target > 0 ||
                problem.parameters.prm.get_bool({"Error control"}, "Estimate error"))
    , highest_degree(
        problem.parameters.prm.get_integer({"Error control"}, "Maximum degree"))
    , degree_limit("'Error control/Maximum degree' is " + std::to_string(highest_degree))
  {
    if (estimates)
      require_memory(memory_with_twin(problem, Accuracy::of(problem)),
                     target > 0 ? "Error control/Target error" :
                                  "Error control/Estimate error");
    if (target == 0)
      return;

    if (problem.finite_element)
      throw ExcBadParameter("Error control/Target error",
                            "only the spectral method can choose its own resolution. Use "
                            "'Estimate error' with the finite element method.");
    if (highest_degree > 0 && highest_degree < problem.context.degree)
      throw ExcBadParameter("Error control/Maximum degree",
                            "it is below 'Discretization/Degree', " +
                              std::to_string(problem.context.degree) +
                              ", from which the search starts. Lower that.");
    if (const unsigned int in_memory = highest_degree_in_memory(problem);
        highest_degree == 0 || highest_degree > in_memory)
      {
        highest_degree = in_memory;
        degree_limit =
          "the memory holds a run and its twin up to degree " + std::to_string(in_memory);
      }
  }


  Accuracy
  ErrorControl::accuracy_for(const Problem     &problem,
                             const unsigned int degree,
                             const double       relative_tolerance)
  {
    return {degree,
            relative_tolerance,
            std::min(problem.settings.absolute_tolerance, 1e-8 * relative_tolerance)};
  }


  void
  fail_on_miss(const Problem      &problem,
               const ErrorControl &control,
               const Attempt      &attempt,
               Miss                miss,
               const Observer     &observer)
  {
    if (miss.last_good_time == problem.context.start_time)
      narrow_down(problem, control, attempt, observer, miss);
    throw ExcRunFailed(
      "The target error " + format_exact(control.target) + " is out of reach. With " +
      attempt.accuracy.description() + " it " +
      (miss.last_good_time ?
         "holds up to t = " + format_rounded(*miss.last_good_time, 10) :
         "does not hold even at the start") +
      ", and the estimated error is " + format_rounded(miss.error) +
      " at t = " + format_rounded(miss.time, 10) + ".\n" + attempt.obstacle);
  }


  void
  meet_target(const Problem                                             &problem,
              const ErrorControl                                        &control,
              const Accuracy                                            &least,
              const Schedule                                            &schedule,
              const Observer                                            &observer,
              const std::function<std::optional<Miss>(const Attempt &)> &run)
  {
    AccuracySearch search(problem, control, least, schedule, observer);
    while (true)
      {
        const Attempt attempt = search.propose();
        observer.report.note("For the target error " + format_exact(control.target) +
                             ", chose " + attempt.accuracy.description() +
                             ". The twin has " + attempt.twin->accuracy.description() +
                             ".");
        const std::optional<Miss> miss = run(attempt);
        if (!miss)
          return;
        if (!attempt.obstacle.empty())
          fail_on_miss(problem, control, attempt, *miss, observer);
        observer.report.note("The estimated error is " + format_rounded(miss->error) +
                             " at t = " + format_rounded(miss->time, 10) +
                             ", which is too much. Starting again.");
        search.reject(attempt.accuracy, miss->error);
      }
  }
} // namespace SphereFlow
