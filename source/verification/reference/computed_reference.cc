#include "runs/all_parameters.h"
#include "runs/directory/input_files.h"
#include "runs/log.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  namespace
  {
    /** This reference solves a problem at the degree and the tolerance that it states. */
    class ComputedReference : public ReferenceRun
    {
    public:
      ComputedReference(const Problem::Pointer &problem, const Observer &observer)
        : ReferenceRun(problem->parameters.input.file, observer)
        , problem(problem)
      {
        take_times_from(*problem);
      }

    protected:
      Problem::Pointer
      get_stated_problem() override
      {
        return problem;
      }

      TangentField
      velocity_at(const double time) override
      {
        // The tail is checked at the first step after each output time, which changes no
        // step.
        Trajectory &run = get_trajectory();
        for (; checks_tail && n_checked < output_times.size() &&
               output_times[n_checked] < time;
             ++n_checked)
          {
            run.keep_up(output_times[n_checked], time);
            check_tail(run.get_time(), run.velocity(run.get_time()));
          }
        return run.velocity(time);
      }

      const Problem::Pointer problem;
      std::size_t            n_checked = 0;
    };


    /**
     * This reference meets its target error at the output times, and at all other times
     * that it is asked for.
     */
    class TargetedReference : public ComputedReference
    {
    public:
      TargetedReference(const Problem::Pointer &problem, const Observer &observer)
        : ComputedReference(problem, observer)
        , control(*problem)
      {
        checks_tail = false; // The twin vouches for the flow, whatever its tail is.
        times.insert(output_times.begin(), output_times.end());
        choose_accuracy(Accuracy::of(*problem));
      }

      bool
      knows_error(double /*time*/) const override
      {
        return true;
      }

    private:
      TangentField
      velocity_at(const double time) override
      {
        if (errors.count(time) == 0)
          {
            if (const double error = twin->error(time, trajectory->velocity(time));
                error <= acceptable_error)
              errors[time] = error;
            else
              problem->parameters.with_places([&] { choose_accuracy(get_accuracy()); });
          }
        return trajectory->velocity(time);
      }

      /**
       * Choose an accuracy, from @p least up, with which the target holds at all times so
       * far.
       */
      void
      choose_accuracy(const Accuracy &least)
      {
        const auto verify = [&](const Attempt &attempt) -> std::optional<Miss> {
          auto run = std::make_unique<Trajectory>(
            plain_variant(*problem, attempt.accuracy, {}, 0, problem->context.report),
            schedule(),
            observer);
          std::map<double, double> new_errors;
          std::optional<double>    last_good_time;
          for (const double time : times)
            {
              const double error = new_errors[time] =
                attempt.twin->error(time, run->velocity(time));
              if (!(error <= attempt.acceptable_error))
                return Miss{last_good_time, time, error};
              last_good_time = time;
            }
          trajectory       = std::move(run);
          geometry         = trajectory->get_problem().context.model.geometry;
          twin             = attempt.twin;
          acceptable_error = attempt.acceptable_error;
          errors           = std::move(new_errors);
          return {};
        };
        meet_target(*problem, control, least, schedule(), observer, verify);
      }

      const ErrorControl control;
      double             acceptable_error = 0;
    };
  } // namespace


  std::unique_ptr<ReferenceRun>
  open_reference(const std::filesystem::path    &source,
                 const std::vector<std::string> &overrides,
                 const Observer                 &given_observer)
  {
    const Observer observer{without_repeats(given_observer.report),
                            given_observer.progress};
    // Stored states need not meet a new target, so the problem is then solved anew.
    const auto sets_target = [](const std::string &text) {
      return parse_override(text).path == "Error control/Target error";
    };
    const bool                  is_directory = std::filesystem::is_directory(source);
    const std::filesystem::path file = is_directory ? source / "parameters.prm" : source;
    if (is_directory && overrides.empty())
      return open_stored_reference(source, observer);
    if (is_directory && std::none_of(overrides.begin(), overrides.end(), sets_target))
      throw ExcBadInput("Overrides cannot change the solution that is stored in " +
                        source.string() + ". To solve it anew with them, name " +
                        file.string() + ".");

    const Problem::Pointer problem =
      make_problem(Parameters(declare_all_parameters, file, overrides), observer.report);
    warn_of_changed_inputs(problem->parameters, problem->context, observer.report);
    return problem->parameters.with_places([&]() -> std::unique_ptr<ReferenceRun> {
      const dealii::ParameterHandler &prm = problem->parameters.prm;
      if (const std::string type = prm.get({"Analysis"}, "Type");
          type != "time evolution" && !stands_for_steady_state(prm))
        observer.report.warn(
          "'Analysis/Type = " + type +
          "' has no effect on a reference, which is the time evolution of " +
          file.string() + ". For its steady state, set 'steady state'.");
      if (problem->manufactured)
        return open_manufactured_reference(problem, observer);
      if (stands_for_steady_state(prm))
        return open_steady_reference(problem, observer);
      if (prm.get_double({"Error control"}, "Target error") > 0)
        return std::make_unique<TargetedReference>(problem, observer);
      return std::make_unique<ComputedReference>(problem, observer);
    });
  }
} // namespace SphereFlow::Verification
