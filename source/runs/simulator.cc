#include "runs/simulator.h"

#include <sphereflow/config.h>

#include "base/format.h"
#include "base/instruction_set.h"
#include "base/threads.h"
#include "io/text_file.h"
#include "parameters/parameter_entries.h"
#include "runs/analysis_parameters.h"
#include "runs/convergence_study.h"
#include "runs/error_control.h"
#include "runs/input_files.h"
#include "runs/output_directory.h"
#include "runs/time_run.h"

namespace SphereFlow
{
  namespace
  {
    /** The integrator would give up after 200 such steps, and could not say why they are
     * so short. */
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
        return make_time_run(problem, log);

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
      refuse_if(control.estimates,
                control.target > 0 ? "Error control/Target error" :
                                     "Error control/Estimate error",
                "error control. Leave it out of an analysis or a convergence study.");
      return analysis ? std::move(analysis) : std::move(study);
    }


    /** It is easy to set a model's parameters and forget to choose it. */
    void
    warn_of_idle_models(const dealii::ParameterHandler &prm, Log &log)
    {
      for (const ParameterEntry &entry : list_entries(prm))
        for (const PluginFamily &family : Families::all)
          if (entry.names.size() > 2 && entry.names[0] == family.section &&
              entry.value != entry.default_value)
            {
              const std::string name =
                family.registry().names_by_subsection()[entry.names[1]];
              if (const std::vector<std::string> chosen =
                    IO::split(prm.get({family.section}, family.entry), ',');
                  std::count(chosen.begin(), chosen.end(), name) == 0)
                log.line("Warning: '" + entry.path + "' has no effect, since '" +
                         family.path() + "' does not name '" + name + "'.");
            }
    }


    void
    warn_of_idle_entries(const dealii::ParameterHandler &prm, Log &log)
    {
      std::set<std::string> given;
      for (const ParameterEntry &entry : list_entries(prm))
        if (entry.value != entry.default_value)
          given.insert(entry.path);
      const auto warn_unless =
        [&](const std::string &path, const bool acts, const std::string &reason) {
          if (given.count(path) > 0 && !acts)
            log.line("Warning: '" + path + "' has no effect " + reason + ".");
        };
      const auto has = [&](const std::string &path) {
        return given.count(path) > 0;
      };
      const bool by_degree = has("Convergence study/Degrees");
      warn_unless("Forcing/Amplitude",
                  has("Forcing/List of model names"),
                  "without a force");
      warn_unless("Error control/Maximum degree",
                  prm.get_double({"Error control"}, "Target error") > 0,
                  "without a 'Target error'");
      warn_unless("Convergence study/Reference degree",
                  by_degree || has("Convergence study/Global refinements"),
                  "but in a study of degrees or refinements");
      warn_unless("Discretization/Quadrature points",
                  !by_degree,
                  "on the other degrees of a study, which each take their own rule");
      warn_unless("Analysis/Perturbation",
                  prm.get({"Analysis"}, "Type") != "stability" ||
                    prm.get({"Analysis"}, "Base state") == "steady state",
                  "unless the 'Base state' is a steady state");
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
        Problem::make(parameters, communicator, [&](const std::string &text) {
          log.line(text);
        });
      const std::unique_ptr<Task> task = make_task(*problem, log);
      for (const std::string &warning : parameters.warnings)
        log.line("Warning: " + warning);
      warn_of_idle_models(parameters.prm, log);
      warn_of_idle_entries(parameters.prm, log);
      for (const InputFile &input :
           changed_since(parameters.input.file,
                         list_input_files(task->parameters.prm, task->context)))
        log.line("Warning: " + input.path.string() + " has changed since " +
                 parameters.input.file.string() +
                 " was written, so this does not repeat that run.");
      if (communicator.rank() == 0)
        OutputDirectory::check(*task);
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
      // All ranks have read their input before any of it may be moved.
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
           const Log::Screen           &screen)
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
