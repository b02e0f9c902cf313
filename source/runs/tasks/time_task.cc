#include "problem/exact_solution.h"
#include "runs/tasks/time_run.h"

namespace SphereFlow
{
  namespace
  {
    Pipeline
    make_pipeline(const Problem &problem, Parameters &parameters, Context &context)
    {
      if (const ExactSolution exact = find_exact_solution(problem, context.degree))
        context.exact_solution = [exact](const double time) {
          return exact(time).flow;
        };
      return {parameters.prm, problem, Postprocess::Kind::evolution, context};
    }


    class TimeTask : public Task
    {
    public:
      TimeTask(const Problem &problem, Log &log)
        : Task(problem, log)
        , control(problem)
        , settings(problem)
        , checkpoint_directory(Checkpoints::claim(context))
        , output(make_pipeline(problem, parameters, context))
        , checkpoints(
            checkpoint_directory,
            {parameters.prm, problem, output, list_input_files(parameters.prm, context)})
      {
        const auto check_output = [&](const Record &record) {
          if (problem.communicator.rank() == 0)
            output.check(record, context);
        };
        if (settings.may_resume)
          start =
            checkpoints.find(settings.must_resume, context.end_time, check_output, log);
      }

      std::optional<std::size_t>
      n_resumed_frames() const override
      {
        return start ? std::optional(std::size_t(start->get_number("output/count"))) :
                       std::nullopt;
      }

      bool
      needs_mpi() const override
      {
        return output.needs_mpi();
      }

      void
      run(OutputDirectory *directory) override
      {
        interruption.emplace(settings.wall_time_limit - log.seconds());
        const TimeRunSurroundings around{
          settings, checkpoints, *interruption, directory, log};
        if (control.target > 0)
          return run_to_target(around);

        std::optional<ErrorMonitor> monitor;
        if (control.estimates)
          {
            const Accuracy accuracy = Accuracy::of(problem);
            const auto     twin     = std::make_shared<Twin>(
              problem, accuracy.finer(), settings.output_times.schedule(), Observer());
            monitor.emplace(control, Attempt{accuracy, twin, 0, {}});
            log.line("A twin with " + twin->accuracy.description() +
                     " estimates the error.");
          }
        run_in_time(
          problem, std::exchange(start, {}), std::move(monitor), output, around);
      }

    private:
      void
      run_to_target(const TimeRunSurroundings &around)
      {
        const auto watch = [&](const unsigned int degree, const double time) {
          // The twin of an attempt was a trial run before, and keeps its observer.
          if (!is_in_attempt)
            watch_trial(degree, time);
        };
        const auto run = [&](const Attempt &attempt) {
          return run_attempt(attempt, around);
        };
        const Observer observer{log.reporter(), watch};
        const Schedule schedule = settings.output_times.schedule();
        if (!start)
          return meet_target(
            problem, control, Accuracy::of(problem), schedule, observer, run);

        const Attempt attempt = ErrorMonitor::saved_attempt(*start, problem, schedule);
        log.line("Going on with " + attempt.accuracy.description() + ".");
        if (const std::optional<Miss> miss = run(attempt))
          fail_on_miss(problem, control, attempt, *miss, observer);
      }

      void
      watch_trial(const unsigned int degree, const double time)
      {
        const Interruption::Request request = interruption->poll(problem.communicator);
        if (request == Interruption::Request::checkpoint)
          log.timing_line("The trial runs for the target error have no checkpoints.");
        else if (request != Interruption::Request::none)
          stop_all_ranks(
            problem.communicator,
            cause_of(request) +
              " in the trial runs for the target error, which have no checkpoints.");
        const std::string label = "Trial of degree " + std::to_string(degree) + ": ";
        log.progress(time, context.start_time, context.end_time, label);
      }

      /**
       * Run one @p attempt, and return where it has missed the target. The output of a
       * miss is removed if a better attempt can take its place.
       */
      std::optional<Miss>
      run_attempt(const Attempt &attempt, const TimeRunSurroundings &around)
      {
        const Problem::Pointer chosen =
          problem.variant(attempt.accuracy.changes(), context.report);
        const ErrorControl own_control(*chosen);
        // The twin vouches for the flow, so the tail of its spectrum needs no warning.
        Parameters own_parameters(chosen->parameters,
                                  {{"Postprocess/Resolution/Acceptable tail", "1"}});
        Context    own_context = chosen->context;
        Pipeline   own_output  = make_pipeline(*chosen, own_parameters, own_context);

        is_in_attempt                  = true;
        const std::optional<Miss> miss = run_in_time(*chosen,
                                                     std::exchange(start, {}),
                                                     ErrorMonitor(own_control, attempt),
                                                     own_output,
                                                     around);
        is_in_attempt                  = false;
        if (miss && attempt.obstacle.empty() && around.directory != nullptr)
          {
            checkpoints.remove_all();
            around.directory->remove_numbered_files(0);
          }
        return miss;
      }

      const ErrorControl          control;
      const TimeRunSettings       settings;
      const std::filesystem::path checkpoint_directory;
      Pipeline                    output;
      Checkpoints                 checkpoints;
      /** The first run resumes from this checkpoint, if there is one. */
      std::optional<Record> start;
      /**
       * Signals stay caught until the task ends, which is after its directory is closed.
       */
      std::optional<Interruption> interruption;
      bool                        is_in_attempt = false;
    };
  } // namespace


  std::unique_ptr<Task>
  make_time_task(const Problem &problem, Log &log)
  {
    return std::make_unique<TimeTask>(problem, log);
  }
} // namespace SphereFlow
