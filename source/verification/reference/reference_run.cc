#include "verification/reference/reference_run.h"

#include <sphereflow/io/coefficient_file.h>

#include "base/format.h"
#include "io/checkpoints/checkpoint.h"
#include "io/tables/stored_run.h"
#include "runs/all_parameters.h"
#include "runs/directory/run_identity.h"


namespace SphereFlow::Verification
{
  Reporter
  keep_warnings(Reporter report)
  {
    return [report = std::move(report)](const Message &message) {
      if (message.kind == Message::Kind::warning)
        report.send(message);
    };
  }


  ReferenceRun::ReferenceRun(const std::filesystem::path &source,
                             std::vector<std::string>     overrides,
                             Observer                     observer)
    : file(source)
    , overrides(std::move(overrides))
    , observer(std::move(observer))
  {
    if (std::filesystem::is_directory(source))
      {
        file = source / "parameters.prm";
        // Stored states know nothing of a new target.
        if (std::none_of(this->overrides.begin(),
                         this->overrides.end(),
                         [](const std::string &text) {
                           return parse_override(text).path ==
                                  "Error control/Target error";
                         }))
          {
            read_directory(source);
            return;
          }
      }

    const Problem &problem = *get_stated_problem();
    radius                 = problem.context.model.radius;
    parameters->with_places([&] {
      const Schedule next =
        OutputTimes(parameters->prm, "Output", problem.context).schedule();
      for (double time = problem.context.start_time; time < TimeStepping::never;
           time        = next(time))
        output_times.push_back(time);
      times = {output_times.front()};
      if (parameters->prm.get_double({"Error control"}, "Target error") > 0)
        {
          control.emplace(problem);
          times.insert(output_times.begin(), output_times.end());
          choose_accuracy();
        }
    });
  }


  void
  ReferenceRun::read_directory(const std::filesystem::path &directory)
  {
    stored = IO::list_coefficient_files(directory);
    if (stored.empty())
      throw ExcBadInput(directory.string() +
                        " has no coefficient files. Name the output directory of a run "
                        "with 'coefficients' among its 'Output/Formats'.");
    for (const auto &[time, path] : stored)
      {
        output_times.push_back(time);
        write_times[time] = std::filesystem::last_write_time(path);
      }
    times.insert(output_times.begin(), output_times.end());

    const IO::CoefficientHeader header =
      IO::read_coefficient_header(stored.begin()->second);
    radius = header.radius;
    if (header.is_projection)
      {
        observer.report.warn(directory.string() +
                             " is a finite element run, so the reference is only its "
                             "projection on harmonics. For the spectral solution, name " +
                             file.string() + ".");
        return;
      }

    std::map<std::string, std::vector<double>> statistics =
      IO::read_statistics(directory);
    const std::vector<double> &estimates = statistics["Estimated error"];
    for (std::size_t row = 0; row < std::min(estimates.size(), statistics["Time"].size());
         ++row)
      {
        // The table has one digit less than the coefficient files.
        const double time = statistics["Time"][row];
        if (const auto match = stored.lower_bound(time - 1e-15 * std::abs(time));
            match != stored.end() && match->first <= time + 1e-15 * std::abs(time) &&
            estimates[row] >= 0)
          errors[match->first] = estimates[row];
      }
    const std::vector<double> &degrees    = statistics["Degree"];
    const std::vector<double> &tolerances = statistics["Relative tolerance"];
    if (!degrees.empty() && !tolerances.empty() && degrees[0] >= 1 && degrees[0] <= 1e6 &&
        tolerances[0] > 0 && tolerances[0] <= 1)
      stored_choice = {static_cast<unsigned int>(degrees[0]), tolerances[0]};
  }


  void
  ReferenceRun::require_same_run(const double time) const
  {
    if (std::error_code error;
        std::filesystem::last_write_time(stored.at(time), error) != write_times.at(time))
      throw ExcBadInput(
        stored.at(time).string() +
        " has been replaced or removed since its directory was opened as a reference. "
        "Open that again, or give each run its own 'Output directory'.");
  }


  double
  ReferenceRun::snap(const double time) const
  {
    const double start    = output_times.front();
    const double rounding = 1e-13 * std::max(std::abs(time), std::abs(start));
    if (!(time >= start - rounding && std::isfinite(time)))
      throw ExcBadInput("There is no reference solution at t = " + format_exact(time) +
                        ": " + file.string() + " starts at t = " + format_exact(start) +
                        ".");
    const auto near = times.lower_bound(time - rounding);
    return near != times.end() && *near <= time + rounding ? *near : time;
  }


  Coefficients
  ReferenceRun::flow(const double asked_time)
  {
    const double time   = snap(asked_time);
    const bool   is_new = times.insert(time).second;
    try
      {
        return flow_at(time);
      }
    catch (...)
      {
        // A target must not be held to a time that was out of reach, or given up.
        if (is_new)
          times.erase(time);
        throw;
      }
  }


  Coefficients
  ReferenceRun::flow_at(const double time)
  {
    if (is_stored())
      {
        const auto &[start, path] = *std::prev(stored.upper_bound(time));
        require_same_run(start);
        if (time == start)
          return IO::read_stored_coefficients(path);
        if (get_trajectory().get_time() <= start || trajectory->get_time() > time)
          trajectory->start_from(start, IO::read_stored_coefficients(path));
      }
    if (control && errors.count(time) == 0)
      {
        if (const double error = twin->error(time, trajectory->flow(time));
            error <= acceptable_error)
          errors[time] = error;
        else
          parameters->with_places([&] { choose_accuracy(); });
      }

    return get_trajectory().flow(time);
  }


  Coefficients
  ReferenceRun::pressure(const double time)
  {
    const Coefficients u = flow(time);
    return get_trajectory().get_equations().pressure(time, u);
  }


  Coefficients
  ReferenceRun::time_derivative(const double time)
  {
    const Coefficients   u         = flow(time);
    NavierStokes        &equations = get_trajectory().get_equations();
    TimeStepping::Vector change(equations.size());
    equations.right_hand_side(time, equations.to_state(u), change);
    return equations.to_coefficients(change);
  }


  bool
  ReferenceRun::knows_error(const double time) const
  {
    return control || errors.count(snap(time)) > 0;
  }


  double
  ReferenceRun::estimated_error(const double asked_time)
  {
    const double time = snap(asked_time);
    if (errors.count(time) > 0)
      return errors.at(time);
    const Coefficients u = flow(time);
    if (!twin)
      {
        require_unchanged("initial velocity");
        const Accuracy accuracy = get_accuracy().finer();
        twin                    = parameters->with_places([&] {
          return std::make_shared<Twin>(*stated_problem, accuracy, schedule(), observer);
        });
      }
    return errors[time] = twin->error(time, u);
  }


  Accuracy
  ReferenceRun::get_accuracy()
  {
    const Problem &problem = get_problem();
    return {problem.context.degree,
            problem.settings.relative_tolerance,
            problem.settings.absolute_tolerance};
  }


  const Problem &
  ReferenceRun::get_problem()
  {
    return get_trajectory().get_problem();
  }


  const Problem::Pointer &
  ReferenceRun::get_stated_problem()
  {
    if (!stated_problem)
      {
        if (is_stored())
          require_same_run(output_times.front());
        parameters.emplace(declare_all_parameters, file, overrides);
        stated_problem = parameters->with_places(
          [&] { return Problem::make(*parameters, {}, keep_warnings(observer.report)); });
        if (is_stored() && overrides.empty())
          find_changed_inputs();
      }
    return stated_problem;
  }


  void
  ReferenceRun::find_changed_inputs()
  {
    try
      {
        if (const std::optional<Record> checkpoint =
              IO::read_checkpoint(file.parent_path() / "checkpoints", {}))
          changed = changed_inputs(*stated_problem, *checkpoint);
      }
    catch (const ExcBadInput &) // Without a checkpoint, the twin is left to notice.
      {}
  }


  void
  ReferenceRun::require_unchanged(const std::string &input)
  {
    get_stated_problem();
    if (changed.count(input) > 0)
      throw ExcBadInput("The " + input + " of " + file.string() +
                        " is no longer that of the stored run, so that file or an input "
                        "file has changed. Put it back, or run it again.");
  }


  Trajectory &
  ReferenceRun::get_trajectory()
  {
    if (!trajectory)
      {
        require_unchanged("force");
        require_unchanged("action of the terms");
        Problem::Pointer problem = stated_problem;
        if (stored_choice)
          problem = parameters->with_places([&] {
            return plain_variant(*stated_problem,
                                 ErrorControl::accuracy_for(*stated_problem,
                                                            stored_choice->first,
                                                            stored_choice->second));
          });
        trajectory = std::make_unique<Trajectory>(problem, schedule(), observer);
      }
    return *trajectory;
  }


  Schedule
  ReferenceRun::schedule() const
  {
    return [this](const double time) {
      const auto next = times.upper_bound(time);
      return next == times.end() ? TimeStepping::never : *next;
    };
  }


  void
  ReferenceRun::choose_accuracy()
  {
    const auto verify = [&](const Attempt &attempt) -> std::optional<Miss> {
      auto run = std::make_unique<Trajectory>(
        plain_variant(*stated_problem, attempt.accuracy), schedule(), observer);
      std::map<double, double> new_errors;
      std::optional<double>    last_good_time;
      for (const double time : times)
        {
          const double error = new_errors[time] =
            attempt.twin->error(time, run->flow(time));
          if (!(error <= attempt.acceptable_error))
            return Miss{last_good_time, time, error};
          last_good_time = time;
        }
      trajectory       = std::move(run);
      twin             = attempt.twin;
      acceptable_error = attempt.acceptable_error;
      errors           = std::move(new_errors);
      return {};
    };
    meet_target(*stated_problem,
                *control,
                trajectory ? get_accuracy() : Accuracy::of(*stated_problem),
                schedule(),
                observer,
                verify);
  }
} // namespace SphereFlow::Verification
