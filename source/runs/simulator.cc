#include "runs/simulator.h"

#include <sphereflow/config.h>

#include "base/format.h"
#include "base/instruction_set.h"
#include "base/threads.h"
#include "problem/geometry_parameters.h"
#include "runs/directory/input_files.h"
#include "runs/directory/output_directory.h"
#include "runs/error_control/error_control.h"
#include "runs/idle_entries.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  namespace
  {
    /**
     * Refuse a maximum step size so small that the steps count as collapsed. The
     * integrator would give up after 200 such steps, and could not say why they are so
     * short.
     */
    void
    check_maximum_step(const Problem &problem)
    {
      const double span = problem.context.end_time - problem.context.start_time;
      if (problem.settings.minimum_step == 0 &&
          problem.settings.maximum_step < 1e-10 * span)
        throw ExcBadParameter("Time integration/Maximum step size",
                              "the run would need " +
                                format_rounded(span / problem.settings.maximum_step) +
                                " steps. Raise it, or set it to 0 for no limit.");
    }


    std::unique_ptr<Task>
    make_task(const Problem &problem, Log &log)
    {
      std::unique_ptr<Task> analysis = make_analysis(problem, log);
      std::unique_ptr<Task> study    = make_convergence_study(problem, log);
      if (!analysis)
        check_maximum_step(problem);
      if (!analysis && !study)
        return make_time_task(problem, log);

      const auto refuse_if = [](const bool         is_asked_for,
                                const std::string &entry,
                                const std::string &what_and_remedy) {
        if (is_asked_for)
          throw ExcBadParameter(entry,
                                "only a plain time evolution has " + what_and_remedy);
      };
      if (analysis && study)
        throw ExcBadParameter(
          "Analysis/Type",
          "a convergence study is one of the time evolution. Leave out one of the two.");
      const dealii::ParameterHandler &prm = problem.parameters.prm;
      refuse_if(prm.get("Resume computation") == "true",
                "Resume computation",
                "checkpoints. Set it to false.");
      refuse_if(prm.get_double({"Checkpointing"}, "Wall time limit") > 0,
                "Checkpointing/Wall time limit",
                "checkpoints. Set it to 0.");
      const ErrorControl control(problem);
      refuse_if(control.estimates && prm.get({"Analysis"}, "Type") != "steady state",
                control.target > 0 ? "Error control/Target error" :
                                     "Error control/Estimate error",
                "error control, apart from the analysis 'steady state'. Leave it out.");
      return analysis ? std::move(analysis) : std::move(study);
    }


    std::string
    count(const unsigned int n, const std::string &thing)
    {
      return std::to_string(n) + " " + thing + (n == 1 ? "" : "s");
    }


    void
    check_and_run(const Parameters            &parameters,
                  const Communicator          &communicator,
                  const std::function<void()> &start_mpi,
                  const bool                   only_validate,
                  Log                         &log)
    {
      if (communicator.rank() == 0)
        OutputDirectory::check(parameters.prm.get("Output directory"));
      const Problem::Pointer problem =
        Problem::make(parameters, communicator, log.reporter());
      const std::unique_ptr<Task> task = make_task(*problem, log);
      warn_of_idle_entries(parameters, log.reporter());
      warn_of_changed_inputs(task->parameters, task->context, log.reporter());
      if (communicator.rank() == 0)
        OutputDirectory::check(*task);
      if (!problem->context.model.geometry.is_sphere())
        log.line(describe_surface(problem->context.model));
      if (only_validate)
        {
          log.line(parameters.input.file.string() + " is valid.");
          return;
        }

      if (task->needs_mpi())
        start_mpi();
      log.timing_line(std::string("SphereFlow " SPHEREFLOW_VERSION " with ") +
                      selected_instruction_set().name + " kernels on " +
                      count(communicator.n_ranks(), "rank") + " of " +
                      count(n_threads(), "thread"));
      // All ranks must have read their input before any of it may be moved.
      communicator.barrier();
      std::optional<OutputDirectory> directory;
      if (communicator.rank() == 0)
        directory.emplace(*task, log);
      task->run(directory ? &*directory : nullptr);
    }
  } // namespace


  void
  simulate(const Parameters            &parameters,
           const Communicator          &communicator,
           const std::function<void()> &start_mpi,
           const bool                   only_validate,
           const Reporter              &screen)
  {
    Log log(communicator.rank() == 0,
            parameters.prm.get_bool({"Output"}, "Show timings"),
            screen);
    try
      {
        parameters.with_places([&] {
          check_and_run(parameters, communicator, start_mpi, only_validate, log);
        });
      }
    catch (const std::exception &error)
      {
        log.note_error(error.what());
        throw;
      }
  }
} // namespace SphereFlow
