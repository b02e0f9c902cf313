#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /**
     * This reference solves for a steady state, with the error control that its file asks
     * for.
     */
    class SteadyReference : public ReferenceRun
    {
    public:
      SteadyReference(const Problem::Pointer &problem, const Observer &observer)
        : ReferenceRun(problem->parameters.input.file, observer)
        , problem(problem)
        , solution(solve_under_control(
            *problem, ErrorControl(*problem), keep_warnings(observer.report)))
      {
        if (!solution.has_converged)
          throw ExcRunFailed(file.string() + " stands for its steady state, and " +
                             solution.failure());
        wave_speed = solution.state.speed;
        take_times_from(solution.variant ? *solution.variant : *problem);
        if (solution.estimated_error)
          errors[output_times.front()] = *solution.estimated_error;
        checks_tail = !solution.variant;
      }

    private:
      Problem::Pointer
      get_stated_problem() override
      {
        return solution.variant ? solution.variant : problem;
      }

      TangentField
      velocity_at(const double time) override
      {
        return get_stated_problem()->context.model.velocity(time, solution.state.flow);
      }

      const Problem::Pointer problem;
      const SteadySolution   solution;
    };
  } // namespace


  std::unique_ptr<ReferenceRun>
  open_steady_reference(const Problem::Pointer &problem, const Observer &observer)
  {
    check_steady_problem(*problem);
    const Model &model = problem->context.model;
    if (model.damping_rate(2) == 0)
      observer.report.warn(
        "nothing damps the flow, so it has many steady states, and the reference is only "
        "the one near its initial velocity. Set a 'Model/Viscosity' or a 'Model/Drag'.");
    return std::make_unique<SteadyReference>(problem, observer);
  }
} // namespace SphereFlow::Verification
