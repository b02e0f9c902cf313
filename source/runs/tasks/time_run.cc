#include "runs/tasks/time_run.h"

#include <deal.II/base/timer.h>

#include "base/format.h"
#include "base/text.h"
#include "problem/simulation.h"

namespace SphereFlow
{
  namespace
  {
    using Scope   = dealii::TimerOutput::Scope;
    using Request = Interruption::Request;


    class TimeRun
    {
    public:
      TimeRun(const Problem              &problem,
              std::optional<ErrorMonitor> monitor,
              Pipeline                   &output,
              const TimeRunSurroundings  &around)
        : problem(problem)
        , context(problem.context)
        , around(around)
        , log(around.log)
        , output(output)
        , monitor(std::move(monitor))
      {
        const Scope scope(timer, "Setup");
        simulation.emplace(problem, output.get_needs());
        log.line(simulation->get_method().description());
      }

      std::optional<Miss>
      run(std::optional<Record> start)
      {
        if (start)
          resume(*std::exchange(start, {}));
        else
          {
            write_output();
            if (around.settings.checkpoint_times.interval > 0)
              write_checkpoint();
          }
        next_checkpoint = around.settings.checkpoint_times.next_after(time());
        if (!has_missed())
          simulation->advance(context.end_time,
                              {[&] { return before_step(); },
                               [&] { return after_step(); },
                               [&](const ExcRunFailed &failure) {
                                 give_up(failure);
                               }});
        if (has_missed())
          return monitor->get_miss();
        write_checkpoint();
        print_summary();
        return {};
      }

    private:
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
      resume(const Record &checkpoint)
      {
        simulation->load(checkpoint);
        n_outputs        = std::size_t(checkpoint.get_number("output/count"));
        last_output_time = checkpoint.get_number("output/last time");
        if (monitor)
          monitor->load(checkpoint);
        if (is_root())
          {
            output.load(checkpoint);
            around.directory->remove_numbered_files(n_outputs);
          }
        if (time() == context.end_time && last_output_time != time())
          write_output();
      }

      double
      before_step()
      {
        attend_to(around.interruption.poll(problem.communicator));
        next_output     = around.settings.output_times.next_after(time());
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
          output.observe_step(time(), progress.step_size, progress.order);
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
            write_checkpoint(true);
            next_checkpoint = around.settings.checkpoint_times.next_after(time());
          }
        log.progress(time(), context.start_time, context.end_time);
        return !has_missed();
      }

      /**
       * Return the next time that a postprocessor wants to observe, or the next output
       * time if that comes first. A time that differs from an output time only by
       * rounding stands for that output time.
       */
      double
      next_stop()
      {
        for (const double asked : output.times_to_observe())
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
          output.observe(snapshot);
      }

      void
      attend_to(const Request request)
      {
        if (request == Request::none)
          return;
        write_checkpoint();
        const std::string now = " at t = " + format_rounded(time(), 10) + ".";
        if (request != Request::checkpoint)
          stop_all_ranks(
            problem.communicator,
            cause_of(request) + now +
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
        stop_all_ranks(
          problem.communicator,
          std::string(failure.what()) + "\nThe last good state is output number " +
            std::to_string(n_outputs - 1) +
            " and the checkpoint. Check the size and the units of the force and the "
            "initial velocity, and that 'Kinks' has the times at which the force "
            "jumps. If they are right, try more viscosity, a looser tolerance or a "
            "smaller 'Minimum step size'.");
      }

      void
      write_output()
      {
        const Scope                 scope(timer, "Output");
        const Postprocess::Snapshot snapshot = simulation->snapshot(n_outputs++);
        last_output_time                     = snapshot.time;
        if (monitor)
          monitor->estimate(snapshot, *simulation);
        const std::string error =
          problem.manufactured ?
            ", L2 error " + format_rounded(simulation->distance_to(
                                             problem.manufactured->velocity(time())),
                                           2) :
            "";
        if (!is_root())
          return;

        const TimeStepping::Integrator::Progress &progress = simulation->get_progress();
        log.line("t = " + format_rounded(snapshot.time, 15) + ": energy " +
                 format_rounded(snapshot.energy, 7) + ", enstrophy " +
                 format_rounded(snapshot.enstrophy, 7) + ", " +
                 std::to_string(progress.n_steps) + " steps" + error +
                 (monitor ?
                    ", estimated error " + format_rounded(monitor->get_error(), 2) :
                    ""));
        output.write(
          snapshot,
          {{"Time", snapshot.time},
           {"Time steps", progress.n_steps},
           {"Right-hand side evaluations", simulation->n_evaluations()},
           {"Energy", snapshot.energy},
           {"Enstrophy", snapshot.enstrophy},
           {"Rejected steps", progress.n_rejected_steps},
           {"Step size", progress.step_size},
           {"Order", progress.order}},
          monitor ? monitor->get_columns() : Columns(),
          [&] { return simulation->get_method().surface(time(), simulation->state()); });
      }

      void
      write_checkpoint(const bool is_periodic = false)
      {
        // No checkpoint follows a miss, since a run that resumed would forget the miss.
        if (has_missed())
          return;
        const Scope scope(timer, "Checkpoints");
        Record      record;
        simulation->save(record);
        if (monitor)
          monitor->save(time(), record);
        if (!is_root())
          return;
        output.save(record);
        record.set_number("output/count", double(n_outputs));
        record.set_number("output/last time", last_output_time);
        around.checkpoints.write(std::move(record), is_periodic);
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

      const Problem              &problem;
      const Context              &context;
      const TimeRunSurroundings  &around;
      Log                        &log;
      Pipeline                   &output;
      std::optional<ErrorMonitor> monitor;
      std::optional<Simulation>   simulation;

      std::ostringstream  timer_text;
      dealii::TimerOutput timer{timer_text,
                                dealii::TimerOutput::never,
                                dealii::TimerOutput::wall_times};

      std::size_t n_outputs        = 0;
      double      last_output_time = 0;
      double      next_checkpoint  = 0;

      /** The following members describe the step that is under way. */
      double               next_output     = 0;
      double               stop_time       = 0;
      std::size_t          n_earlier_steps = 0;
      std::optional<Scope> stepping;
    };
  } // namespace


  void
  TimeRunSettings::declare_parameters(dealii::ParameterHandler &prm)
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


  TimeRunSettings::TimeRunSettings(const Problem &problem)
    : output_times(problem.parameters.prm, "Output", problem.context)
    , checkpoint_times(problem.parameters.prm, "Checkpointing", problem.context)
  {
    const dealii::ParameterHandler &prm = problem.parameters.prm;
    const double limit = prm.get_double({"Checkpointing"}, "Wall time limit");
    wall_time_limit    = limit > 0 ? limit : HUGE_VAL;
    may_resume         = prm.get("Resume computation") != "false";
    must_resume        = prm.get("Resume computation") == "true";
  }


  std::optional<Miss>
  run_in_time(const Problem              &problem,
              std::optional<Record>       start,
              std::optional<ErrorMonitor> monitor,
              Pipeline                   &output,
              const TimeRunSurroundings  &around)
  {
    return TimeRun(problem, std::move(monitor), output, around).run(std::move(start));
  }
} // namespace SphereFlow
