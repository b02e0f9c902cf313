#include "base/format.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /** This reference solves nothing, since it has the true fields. */
    class ManufacturedReference : public ReferenceRun
    {
    public:
      ManufacturedReference(const Problem::Pointer &problem, const Observer &observer)
        : ReferenceRun(problem->parameters.input.file, observer)
        , problem(problem)
        , solution(*problem->manufactured)
        , target(problem->parameters.prm.get_double({"Error control"}, "Target error"))
      {
        checks_tail = false;
        if (stands_for_steady_state(problem->parameters.prm))
          {
            require_steady_formulas(*problem);
            wave_speed = 0;
          }
        take_times_from(*problem);
      }

      Coefficients
      pressure(const double time) override
      {
        return solution.pressure(snap(time));
      }

      TangentField
      time_derivative(const double time) override
      {
        return solution.time_derivative(snap(time));
      }

      bool
      knows_error(double /*time*/) const override
      {
        return true;
      }

    private:
      Problem::Pointer
      get_stated_problem() override
      {
        return problem;
      }

      /**
       * A diagnosis solves this problem, whose degree has to hold the solution and its
       * products.
       */
      Problem::Pointer
      problem_to_solve() override
      {
        Accuracy accuracy = Accuracy::of(*problem);
        accuracy.degree =
          std::max(2 * solution.velocity(output_times.front()).degree(), 24U);
        return plain_variant(*problem, accuracy);
      }

      TangentField
      velocity_at(const double time) override
      {
        TangentField u = solution.velocity(time);
        if (target > 0 && solution.error(time) > target * l2_norm(u) &&
            estimate_error(time, u) > target)
          throw ExcRunFailed("The target error " + format_exact(target) +
                             " is out of reach: on " + std::to_string(u.degree()) +
                             " degrees, the manufactured solution has the error " +
                             format_rounded(estimate_error(time, u), 2) +
                             " at t = " + format_exact(time) +
                             ". Raise the target or 'Discretization/Degree', or choose "
                             "smoother formulas.");
        return u;
      }

      double
      estimate_error(const double time, const TangentField &u) override
      {
        const double error = solution.error(time);
        return error == 0 ? 0 : error / scale(time, l2_norm(u));
      }

      const Problem::Pointer problem;
      ManufacturedSolution  &solution;
      const double           target;
    };
  } // namespace


  std::unique_ptr<ReferenceRun>
  open_manufactured_reference(const Problem::Pointer &problem, const Observer &observer)
  {
    return std::make_unique<ManufacturedReference>(problem, observer);
  }
} // namespace SphereFlow::Verification
