#include <sphereflow/discretization/norms.h>
#include <sphereflow/io/coefficient_file.h>

#include "analysis/stability.h"
#include "base/format.h"
#include "base/parts.h"
#include "problem/spectral_snapshot.h"
#include "runs/pipeline/pipeline.h"
#include "runs/steady/steady_error.h"
#include "runs/tasks/branch_output.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  namespace
  {
    using namespace Analysis;


    class AnalysisRun : public Task
    {
    public:
      AnalysisRun(const Problem &problem, Log &log)
        : Task(problem, log)
        , type(parameters.prm.get({"Analysis"}, "Type"))
        , needs_steady_state(type == "continuation" ||
                             stands_for_steady_state(parameters.prm))
        , output(parameters.prm, problem, Postprocess::Kind::analysis, context)
        , mode_output(output.branch("modes", true))
      {
        const auto refuse_if = [&](const bool condition, const std::string &what) {
          if (condition)
            throw ExcBadParameter("Analysis/Type",
                                  "the analysis '" + type + "' does not support " + what +
                                    ". Do without, or choose the time evolution.");
        };
        refuse_if(problem.finite_element.has_value(), "the finite element method");
        refuse_if(problem.communicator.n_ranks() > 1, "more than one MPI rank");
        refuse_if(type == "continuation" && !context.model.geometry.is_sphere(),
                  "a 'Geometry/Level set'");
        refuse_if(!problem.passengers.empty(), "tracers and particles");
        refuse_if(context.model.divergence && type != "steady state", "a divergence");
        needs_steady_state ? check_steady_problem(problem) :
                             require_steady_formulas(problem);
        if (type == "continuation")
          in_subsection(parameters.prm, "Analysis", [&] {
            in_subsection(parameters.prm, "Continuation", [&] {
              parameter.emplace(parameters.prm, problem);
            });
          });
        // Under another amplitude of its force, a manufactured solution is none.
        if (parameter && parameter->name == "Force amplitude")
          context.exact_solution = context.exact_pressure = nullptr;

        for (const char *name : {"residuals",
                                 "force.txt",
                                 "eigenvalues",
                                 "eigenvalue-residuals",
                                 "branch",
                                 "crossings"})
          context.output_path(name);
      }

      bool
      needs_mpi() const override
      {
        return output.needs_mpi();
      }

      void
      run(OutputDirectory * /*directory*/) override
      {
        const SteadySolution solution =
          needs_steady_state ?
            solve_under_control(problem, ErrorControl(problem), log.reporter()) :
            SteadySolution{{{problem.initial_flow}, true, {}}};
        if (solution.variant)
          AnalysisRun(*solution.variant, log).go_on_from(solution);
        else
          go_on_from(solution);
      }

    private:
      void
      go_on_from(const SteadySolution &solution)
      {
        equations.emplace(
          context.model, context.degree, get_force(), Communicator(), problem.rule);
        equations->n_evaluations = solution.n_evaluations;
        IO::CoefficientHeader header{context.start_time, context.model.radius};
        header.surface = context.model.geometry.mark();
        IO::write_coefficients(context.output_path("force.txt"),
                               problem.force->value(context.start_time),
                               header);
        if (needs_steady_state)
          write_residuals(solution.residuals);

        if constexpr (Parts::loca.is_on())
          if (parameter && solution.has_converged)
            return follow_branch(
              problem, *equations, *parameter, solution, [&](const State &state) {
                write_state(state, double(n_states));
              });
        write_state(solution.state, context.start_time, columns_of(solution));
        if (!solution.has_converged)
          throw ExcRunFailed(solution.failure() +
                             "\nThe file 'residuals' has them all, and output number 0 "
                             "is the best iterate.");

        if (solution.estimated_error && !solution.variant)
          log.line("The estimated error is " +
                   format_rounded(*solution.estimated_error, 2) + ".");
        if (problem.manufactured)
          log.line(
            "The L2 error is " +
            format_rounded(
              l2_distance(context.model.velocity(context.start_time, solution.state.flow),
                          problem.manufactured->velocity(context.start_time)),
              2) +
            ".");
        if (const FreeRotations free = free_rotations(context.model);
            !free.empty() && type == "steady state")
          log.line(std::string("Nothing damps a rigid rotation") +
                   (free.is_axial() ? " about the axis" : "") +
                   ", so the state has that of the initial velocity.");
        if (type == "stability")
          find_modes(solution.state);
      }

      Force *
      get_force()
      {
        return parameter ? parameter->get_force() : problem.force->if_any();
      }

      void
      write_residuals(const std::vector<double> &residuals)
      {
        IO::Table history(context.output_path("residuals"));
        for (std::size_t k = 0; k < residuals.size(); ++k)
          {
            history.add_row();
            history.set("Iteration", double(k));
            history.set("Relative residual", residuals[k]);
          }
        history.write();
      }

      /**
       * Return the columns that tell how good @p solution is. A stored reference reads
       * them.
       */
      Columns
      columns_of(const SteadySolution &solution) const
      {
        Columns columns;
        if (!solution.has_converged)
          columns.emplace_back("Converged", 0);
        if (solution.estimated_error)
          columns.emplace_back("Estimated error", *solution.estimated_error);
        if (solution.variant)
          columns.insert(columns.end(),
                         {{"Degree", context.degree},
                          {"Relative tolerance", newton_settings(problem).tolerance}});
        return columns;
      }

      /**
       * Write @p state as the next output, with the @p last columns. The states of a
       * branch take their numbers for their @p time.
       */
      void
      write_state(const State &state, const double time, const Columns &last = {})
      {
        const Postprocess::Needs &needs = output.get_needs();
        context.model                   = equations->get_model();
        Postprocess::Snapshot snapshot;
        snapshot.kind   = Postprocess::Kind::analysis;
        snapshot.time   = time;
        snapshot.number = n_states++;
        snapshot.flow   = state.flow;
        snapshot.gradient_part =
          context.model.velocity(context.start_time, state.flow).gradient_part;
        snapshot.energy = energy(snapshot.velocity());
        snapshot.enstrophy =
          enstrophy(state.flow, context.model.radius, context.model.geometry);
        if (Force *force = get_force())
          snapshot.force = force->value(context.start_time);
        add_derived_fields(*equations, context.start_time, needs, snapshot);
        if (needs.budget)
          snapshot.budget =
            spectral_budget(*equations, context.start_time, state.flow, snapshot.force);
        const Rates unknown{std::nan(""), std::nan("")};
        snapshot.budget_integral = {unknown, unknown};

        output.write(snapshot,
                     {{"Time", time},
                      {"Time steps", 0},
                      {"Right-hand side evaluations", equations->n_evaluations},
                      {"Energy", snapshot.energy},
                      {"Enstrophy", snapshot.enstrophy},
                      {"Wave speed", state.speed}},
                     last);
      }

      void
      find_modes(const State &state)
      {
        const unsigned int n_modes =
          parameters.prm.get_integer({"Analysis"}, "Eigenvalues");
        std::vector<Mode> modes;
        if constexpr (Parts::anasazi.is_on())
          {
            if (const double residual =
                  needs_steady_state ?
                    0 :
                    relative_residual(*equations, context.start_time, state);
                residual > 1e-6)
              log.warn("the initial velocity is not steady; its relative residual is " +
                       format_rounded(residual) +
                       ". 'Analysis/Base state = steady state' finds one that is.");
            modes = leading_modes(*equations, state, n_modes);
          }
        write_modes(modes);
        if (modes.size() < std::min<std::size_t>(n_modes, equations->size()))
          throw ExcRunFailed("Only " + std::to_string(modes.size()) + " of " +
                             std::to_string(n_modes) +
                             " eigenvalues converged, and are written. Try another "
                             "number of 'Eigenvalues', or more viscosity.");
        check_modes(modes, state);
      }

      /**
       * Throw ExcRunFailed if one of the @p modes is none, and warn if a surface needs
       * more degrees for one.
       */
      void
      check_modes(const std::vector<Mode> &modes, const State &state)
      {
        const Model &model = context.model;
        const double rate  = std::abs(model.rotation_rate) + model.damping_rate(2) +
                            sobolev_norm(state.flow, 1) / model.radius;
        for (const Mode &mode : modes)
          if (mode.residual > 1e-4 * (std::abs(mode.eigenvalue) + rate))
            throw ExcRunFailed(
              "The eigenvalue " + format_eigenvalue(mode.eigenvalue) +
              " has the residual " + format_rounded(mode.residual, 2) +
              ", and so is none. Set more viscosity, which parts the growth rates.");

        // A state at rest has no tail, which would tell that the surface is not resolved.
        const double acceptable =
          parameters.prm.get_double({"Postprocess", "Resolution"}, "Acceptable tail");
        for (const Mode &mode : modes)
          if (const Resolution resolution = estimate_resolution(mode.shape, acceptable);
              !model.geometry.is_sphere() && context.degree >= 10 &&
              resolution.tail > acceptable)
            return log.warn("the mode of " + format_eigenvalue(mode.eigenvalue) +
                            " is under-resolved, and so is its eigenvalue: the top tenth "
                            "of the degrees holds " +
                            format_rounded(100 * resolution.tail, 2) +
                            " % of it. Try 'Discretization/Degree' = " +
                            std::to_string(resolution.suggested_degree) + ".");
      }

      /** Write the eigenvalues and the @p modes, which take their numbers for times. */
      void
      write_modes(const std::vector<Mode> &modes)
      {
        IO::Table values(context.output_path("eigenvalues"));
        IO::Table residuals(context.output_path("eigenvalue-residuals"));
        for (std::size_t k = 0; k < modes.size(); ++k)
          {
            const Mode &mode = modes[k];
            log.line("Eigenvalue " + format_eigenvalue(mode.eigenvalue) +
                     (mode.order ? ", order " + std::to_string(*mode.order) : "") +
                     ", residual " + format_rounded(mode.residual, 2));
            values.add_row();
            values.set("real", mode.eigenvalue.real());
            values.set("imag", mode.eigenvalue.imag());
            residuals.add_row();
            residuals.set("Residual", mode.residual);
            residuals.set("Order", mode.order ? *mode.order : std::nan(""));

            mode_output->write(mode.shape, double(k), k);
          }
        values.write();
        residuals.write();
      }

      const std::string                    type;
      const bool                           needs_steady_state;
      std::optional<ContinuationParameter> parameter;

      Pipeline                        output;
      const std::unique_ptr<Pipeline> mode_output;
      std::size_t                     n_states = 0;
      std::optional<NavierStokes>     equations;
    };
  } // namespace


  std::unique_ptr<Task>
  make_analysis(const Problem &problem, Log &log)
  {
    const std::string type = problem.parameters.prm.get({"Analysis"}, "Type");
    if (type == "time evolution")
      return nullptr;
    if (type != "steady state")
      for_entry("Analysis/Type", [&] {
        (type == "continuation" ? Parts::loca : Parts::anasazi)
          .require("the analysis '" + type + "'");
      });
    return std::make_unique<AnalysisRun>(problem, log);
  }
} // namespace SphereFlow
