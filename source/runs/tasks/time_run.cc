#include "runs/tasks/time_run.h"

#include <deal.II/base/timer.h>

#include "base/format.h"
#include "base/text.h"
#include "io/checkpoints/checkpoint.h"
#include "problem/exact_solution.h"
#include "problem/simulation.h"
#include "runs/directory/output_directory.h"
#include "runs/directory/run_identity.h"
#include "runs/error_control/error_monitor.h"
#include "runs/idle_entries.h"
#include "runs/interruption.h"

namespace SphereFlow
{
  namespace
  {
    using Scope   = dealii::TimerOutput::Scope;
    using Request = Interruption::Request;


    std::string
    cause_of(const Request request)
    {
      return request == Request::stop_for_time ?
               "Stopped by 'Checkpointing/Wall time limit'" :
               "Interrupted";
    }


    class TimeRun : public Task
    {
    public:
      TimeRun(const Problem &problem, Log &log)
        : Task(problem)
        , problem(problem)
        , log(log)
        , control(problem)
        , output_times(parse_output_times(parameters.prm, context))
        , checkpoint_interval(parameters.prm.get_double({"Checkpointing"}, "Interval"))
        , checkpoint_times(for_entry("Checkpointing/Interval",
                                     [&] {
                                       return OutputTimes(context.start_time,
                                                          context.end_time,
                                                          checkpoint_interval);
                                     }))
        , checkpoint_directory(context.output_directory / "checkpoints")
      {
        for (const std::filesystem::path &file : IO::CheckpointWriter::file_names())
          context.output_path("checkpoints" / file);
        context.exact_solution = find_exact_solution(problem, context.degree);
        output.emplace(parameters.prm, problem, Postprocess::Kind::evolution, context);
      }

      /** The attempts at a target take over what this finds. */
      void
      look_for_checkpoint()
      {
        identity.emplace(
          parameters.prm, problem, *output, list_input_files(parameters.prm, context));
        if (const std::string choice = parameters.prm.get("Resume computation");
            choice != "false")
          find_checkpoint(choice == "true");
      }

      std::optional<std::size_t>
      n_resumed_frames() const override
      {
        return checkpoint ?
                 std::optional(std::size_t(checkpoint->get_number("output/count"))) :
                 std::nullopt;
      }

      bool
      needs_mpi() const override
      {
        return output->needs_mpi();
      }

      void
      run(OutputDirectory *directory) override
      {
        const double limit =
          problem.parameters.prm.get_double({"Checkpointing"}, "Wall time limit");
        interruption =
          std::make_shared<Interruption>(limit > 0 ? limit - log.seconds() : HUGE_VAL);
        if (control.target > 0)
          return run_to_target(directory);
        if (control.estimates)
          {
            const Accuracy accuracy = Accuracy::of(problem);
            const Attempt  attempt{accuracy,
                                  std::make_shared<Twin>(problem,
                                                         accuracy.finer(),
                                                         output_times.schedule(),
                                                         Observer()),
                                  0,
                                  {}};
            monitor.emplace(control, attempt);
            log.line("A twin with " + attempt.twin->accuracy.description() +
                     " estimates the error.");
          }
        evolve(directory);
      }

    private:
      /** Each attempt is a run of its own, which takes the place of the one before. */
      void
      run_to_target(OutputDirectory *directory)
      {
        bool           is_in_attempt = false;
        const Observer observer{
          log.reporter(), [&](const unsigned int degree, const double time) {
            if (is_in_attempt)
              return;
            if (const Request request = interruption->poll(problem.communicator);
                request == Request::checkpoint)
              log.timing_line("The trial runs for the target error have no checkpoints.");
            else if (request != Request::none)
              stop(cause_of(request) +
                   " in the trial runs for the target error, which have no checkpoints.");
            log.progress(time,
                         context.start_time,
                         context.end_time,
                         "Trial of degree " + std::to_string(degree) + ": ");
          }};

        const auto run_attempt = [&](const Attempt &attempt) {
          const Problem::Pointer chosen =
            problem.variant(attempt.accuracy.changes(), context.report);
          TimeRun run(*chosen, log);
          run.identity     = identity;
          run.interruption = interruption;
          run.checkpoint   = std::move(checkpoint);
          checkpoint.reset();
          run.monitor.emplace(control, attempt);

          is_in_attempt = true;
          run.evolve(directory);
          is_in_attempt = false;
          if (run.has_missed() && attempt.obstacle.empty() && directory != nullptr)
            {
              run.checkpoints.remove_all();
              directory->remove_numbered_files(0);
            }
          return run.monitor->get_miss();
        };

        if (!checkpoint)
          return meet_target(problem,
                             control,
                             Accuracy::of(problem),
                             output_times.schedule(),
                             observer,
                             run_attempt);
        const Attempt attempt =
          ErrorMonitor::saved_attempt(*checkpoint, problem, output_times.schedule());
        log.line("Going on with " + attempt.accuracy.description() + ".");
        if (const std::optional<Miss> miss = run_attempt(attempt))
          fail_on_miss(problem, control, attempt, *miss, observer);
      }

      void
      evolve(OutputDirectory *directory)
      {
        {
          const Scope scope(timer, "Setup");
          simulation.emplace(problem, output->get_needs());
          log.line(simulation->get_method().description());
        }
        if (checkpoint)
          resume(directory);
        else
          {
            write_output();
            if (checkpoint_interval > 0)
              write_checkpoint();
          }
        step_to_end();
        write_checkpoint();
        if (!has_missed())
          print_summary();
      }

      bool
      has_missed() const
      {
        return monitor && monitor->get_miss();
      }

      bool
      is_root() const
      {
        return problem.communicator.rank() == 0;
      }

      double
      time()
      {
        return simulation->get_time();
      }

      void
      find_checkpoint(const bool is_required)
      {
        checkpoint = IO::read_checkpoint(checkpoint_directory, log.reporter());
        if (!checkpoint && is_required)
          throw ExcBadParameter("Resume computation",
                                "there is no checkpoint in " +
                                  checkpoint_directory.string() +
                                  ". Choose 'auto' to start afresh in that case.");
        if (!checkpoint)
          return;
        const std::map<std::string, std::string> changes = identity->compare(*checkpoint);
        identity->inherit(*checkpoint);
        const double saved_time = checkpoint->get_number("integrator/time");
        if (saved_time > context.end_time)
          throw ExcBadParameter("End time",
                                "the checkpoint is later, at t = " +
                                  format_exact(saved_time) + ". Raise the end time.");
        if (is_root())
          for_entry("Resume computation", [&] { output->check(*checkpoint, context); });
        log.line("Resuming from the checkpoint at t = " + format_exact(saved_time));
        for (const auto &[path, change] : changes)
          log.line("  " + change);
        warn_of_late_changes(changes, saved_time == context.end_time, log);
      }

      void
      resume(OutputDirectory *directory)
      {
        simulation->load(*checkpoint);
        n_outputs        = std::size_t(checkpoint->get_number("output/count"));
        last_output_time = checkpoint->get_number("output/last time");
        if (monitor)
          monitor->load(*checkpoint);
        if (directory != nullptr)
          {
            output->load(*checkpoint);
            directory->remove_numbered_files(n_outputs);
          }
        checkpoint.reset();
        if (time() == context.end_time && last_output_time != time())
          write_output();
      }

      void
      step_to_end()
      {
        next_checkpoint = checkpoint_times.next_after(time());
        if (!has_missed())
          simulation->advance(context.end_time,
                              {[&] { return before_step(); },
                               [&] { return after_step(); },
                               [&](const ExcRunFailed &failure) {
                                 give_up(failure);
                               }});
      }

      double
      before_step()
      {
        attend_to(interruption->poll(problem.communicator));
        next_output     = output_times.next_after(time());
        stop_time       = next_stop();
        n_earlier_steps = simulation->get_progress().n_steps;
        stepping.emplace(timer, "Time stepping");
        return stop_time;
      }

      bool
      after_step()
      {
        stepping.reset();
        if (const auto &progress = simulation->get_progress();
            is_root() && progress.n_steps > n_earlier_steps)
          output->observe_step(time(), progress.step_size, progress.order);
        if (monitor)
          {
            const Scope scope(timer, "Error estimate");
            monitor->keep_up(time(), next_output);
          }
        if (time() == next_output)
          write_output();
        else if (time() == stop_time)
          observe();
        // Checkpoints wait for the end of a step, so they do not change the solution.
        if (time() >= next_checkpoint && time() < context.end_time)
          {
            write_checkpoint(&IO::CheckpointWriter::write_periodic);
            next_checkpoint = checkpoint_times.next_after(time());
          }
        log.progress(time(), context.start_time, context.end_time);
        return !has_missed();
      }

      /** A time that differs from an output time only by rounding stands for that. */
      double
      next_stop()
      {
        for (const double asked : output->times_to_observe())
          if (const double rounding =
                1e-12 * std::max(std::abs(asked), std::abs(context.start_time));
              asked > std::max(time(), last_output_time + rounding) &&
              asked < next_output - rounding)
            return asked;
        return next_output;
      }

      void
      observe()
      {
        const Scope                 scope(timer, "Output");
        const Postprocess::Snapshot snapshot = simulation->snapshot(0);
        if (is_root())
          output->observe(snapshot);
      }

      void
      attend_to(const Request request)
      {
        if (request == Request::none)
          return;
        write_checkpoint();
        const std::string now = " at t = " + format_rounded(time(), 10) + ".";
        if (request != Request::checkpoint)
          stop(cause_of(request) + now +
               " A checkpoint is saved; set 'Resume computation = true' to go on.");
        log.line("Saved a checkpoint on request" + now);
      }

      [[noreturn]] void
      give_up(const ExcRunFailed &failure)
      {
        stepping.reset();
        // The checkpoint comes first, so that a resumed run does not keep this extra
        // output.
        write_checkpoint();
        monitor.reset();
        if (last_output_time != time())
          write_output();
        stop(std::string(failure.what()) + "\nThe last good state is output number " +
             std::to_string(n_outputs - 1) +
             " and the checkpoint. Check the size and the units of the force and the "
             "initial velocity, and that 'Kinks' has the times at which the force "
             "jumps. If they are right, try more viscosity, a looser tolerance or a "
             "smaller 'Minimum step size'.");
      }

      /** A rank that failed while rank 0 is still saving would end it. */
      [[noreturn]] void
      stop(const std::string &message) const
      {
        problem.communicator.barrier();
        throw ExcRunFailed(message);
      }

      void
      write_output()
      {
        const Scope                 scope(timer, "Output");
        const Postprocess::Snapshot snapshot = simulation->snapshot(n_outputs++);
        last_output_time                     = snapshot.time;
        if (monitor)
          monitor->estimate(snapshot, simulation->get_method(), simulation->state());
        if (!is_root())
          return;

        const TimeStepping::Integrator::Progress &progress = simulation->get_progress();
        log.line("t = " + format_rounded(snapshot.time, 15) + ": energy " +
                 format_rounded(snapshot.energy, 7) + ", enstrophy " +
                 format_rounded(snapshot.enstrophy, 7) + ", " +
                 std::to_string(progress.n_steps) + " steps" +
                 (monitor ?
                    ", estimated error " + format_rounded(monitor->get_error(), 2) :
                    ""));
        output->write(snapshot,
                      {{"Time", snapshot.time},
                       {"Time steps", progress.n_steps},
                       {"Right-hand side evaluations", simulation->n_evaluations()},
                       {"Energy", snapshot.energy},
                       {"Enstrophy", snapshot.enstrophy},
                       {"Rejected steps", progress.n_rejected_steps},
                       {"Step size", progress.step_size},
                       {"Order", progress.order}},
                      monitor ? monitor->get_columns() : Columns(),
                      [&](const auto &on_grid) {
                        return simulation->get_method().surface(snapshot.time,
                                                                simulation->state(),
                                                                on_grid);
                      });
      }

      void
      write_checkpoint(void (IO::CheckpointWriter::*write)(const Record &) =
                         &IO::CheckpointWriter::write)
      {
        // A run that went on from here would forget the miss.
        if (has_missed())
          return;
        const Scope scope(timer, "Checkpoints");
        Record      record;
        simulation->save(record);
        if (monitor)
          monitor->save(time(), record);
        if (!is_root())
          return;
        identity->save(record);
        output->save(record);
        record.set_number("output/count", double(n_outputs));
        record.set_number("output/last time", last_output_time);
        (checkpoints.*write)(record);
      }

      void
      print_summary()
      {
        const TimeStepping::Integrator::Progress &progress = simulation->get_progress();
        log.line("Done: " + std::to_string(progress.n_steps) + " steps, " +
                 std::to_string(progress.n_rejected_steps) + " rejected, " +
                 std::to_string(simulation->n_evaluations()) + " evaluations");
        timer.print_summary();
        log.timing_line("\n" + std::string(trim(timer_text.str())));

        const double seconds =
          timer.get_summary_data(dealii::TimerOutput::total_wall_time)["Time stepping"];
        if (seconds > 0)
          log.timing_line(
            "The nonlinear term took " +
            format_rounded(100 * simulation->get_method().nonlinear_seconds() / seconds) +
            " % of the time stepping.");
      }

      const Problem      &problem;
      Log                &log;
      std::ostringstream  timer_text;
      dealii::TimerOutput timer{timer_text,
                                dealii::TimerOutput::never,
                                dealii::TimerOutput::wall_times};

      const ErrorControl          control;
      const OutputTimes           output_times;
      const double                checkpoint_interval;
      const OutputTimes           checkpoint_times;
      const std::filesystem::path checkpoint_directory;
      IO::CheckpointWriter        checkpoints{checkpoint_directory};
      std::optional<Pipeline>     output;
      std::optional<RunIdentity>  identity;
      std::optional<Record>       checkpoint;

      std::optional<Simulation>   simulation;
      std::optional<ErrorMonitor> monitor;
      /** Shared with the attempts at a target. */
      std::shared_ptr<Interruption> interruption;
      std::size_t                   n_outputs        = 0;
      double                        last_output_time = 0;
      double                        next_checkpoint  = 0;

      /** These describe the step that is under way. */
      double               next_output     = 0;
      double               stop_time       = 0;
      std::size_t          n_earlier_steps = 0;
      std::optional<Scope> stepping;
    };
  } // namespace


  void
  declare_time_run_parameters(dealii::ParameterHandler &prm)
  {
    using namespace dealii::Patterns;
    prm.declare_entry("Resume computation",
                      "false",
                      Selection("false|true|auto"),
                      "If this is true, the run goes on from the checkpoint in the "
                      "output directory. With `auto` it does so if there is one.");
    Pipeline::declare_parameters(prm);
    in_subsection(prm, "Checkpointing", [&] {
      prm.declare_entry("Interval",
                        "0",
                        Double(0),
                        "A checkpoint is written each time that the flow has gone on for "
                        "this long, unless it is 0. One is always written at the end, "
                        "and on SIGINT, SIGTERM or SIGUSR1. The unit is time.");
      prm.declare_entry(
        "Wall time limit",
        "0",
        Double(0),
        "Before this much time has passed since its start, the run saves a checkpoint "
        "and ends with status 1; 0 sets no limit. Leave a margin to a job's own limit, "
        "for starting the program and writing the checkpoint. The unit is seconds.");
    });
  }


  OutputTimes
  parse_output_times(const dealii::ParameterHandler &prm, const Context &context)
  {
    return for_entry("Output/Interval", [&] {
      return OutputTimes(context.start_time,
                         context.end_time,
                         prm.get_double({"Output"}, "Interval"));
    });
  }


  std::unique_ptr<Task>
  make_time_run(const Problem &problem, Log &log)
  {
    auto run = std::make_unique<TimeRun>(problem, log);
    run->look_for_checkpoint();
    return run;
  }
} // namespace SphereFlow
