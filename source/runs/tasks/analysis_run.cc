#include <sphereflow/discretization/norms.h>
#include <sphereflow/io/coefficient_file.h>

#include "analysis/crossings.h"
#include "analysis/term_checks.h"
#include "base/format.h"
#include "base/parts.h"
#include "base/text.h"
#include "problem/spectral_snapshot.h"
#include "runs/pipeline/pipeline.h"
#include "runs/tasks/continuation_parameter.h"
#include "runs/tasks/task.h"

namespace SphereFlow
{
  namespace
  {
    using namespace Analysis;


    std::string
    format_eigenvalue(const std::complex<double> value)
    {
      return format_rounded(value.real(), 10) + (value.imag() < 0 ? " - " : " + ") +
             format_rounded(std::abs(value.imag()), 10) + " i";
    }


    class AnalysisRun : public Task
    {
    public:
      AnalysisRun(const dealii::ParameterHandler &prm, const Problem &problem, Log &log)
        : Task(problem, log)
        , type(prm.get({"Analysis"}, "Type"))
        , needs_steady_state(type != "stability" ||
                             prm.get({"Analysis"}, "Base state") == "steady state")
        , newton{prm.get_double({"Analysis"}, "Tolerance"),
                 static_cast<unsigned int>(
                   prm.get_integer({"Analysis"}, "Maximum iterations"))}
        , perturbation(prm.get_double({"Analysis"}, "Perturbation"))
        , n_modes(prm.get_integer({"Analysis"}, "Eigenvalues"))
        , largest_step(prm.get_double({"Analysis", "Continuation"}, "Step size"))
        , max_points(prm.get_integer({"Analysis", "Continuation"}, "Maximum points"))
        , output(parameters.prm, problem, Postprocess::Kind::analysis, context)
        , mode_output(output.branch("modes", true))
      {
        const auto refuse_if = [&](const bool condition, const std::string &what) {
          if (condition)
            throw ExcBadParameter("Analysis/Type",
                                  "only the time evolution supports " + what +
                                    ". Do without for this analysis.");
        };
        refuse_if(problem.finite_element.has_value(), "the finite element method");
        refuse_if(problem.communicator.n_ranks() > 1, "more than one MPI rank");
        refuse_if(!problem.passengers.empty(), "tracers and particles");
        refuse_if(context.model.divergence.has_value(), "a divergence");
        if (type == "continuation")
          in_subsection(parameters.prm, "Analysis", [&] {
            in_subsection(parameters.prm, "Continuation", [&] {
              parameter.emplace(parameters.prm, problem);
            });
          });

        may_travel = prm.get_bool({"Analysis"}, "Travelling waves");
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
        equations.emplace(
          context.model, context.degree, get_force(), Communicator(), context.rule);
        IO::write_coefficients(context.output_path("force.txt"),
                               problem.force->value(context.start_time),
                               {context.start_time, context.model.radius});

        may_travel = may_travel && is_zonal_problem();
        State state{problem.initial_flow};
        if (needs_steady_state)
          state = converge(problem.initial_flow);
        else if (const double residual =
                   SteadyEquations(*equations, context.start_time, state, false)
                     .relative_residual(state);
                 residual > 1e-6)
          log.warn("the initial velocity is not steady; its relative residual is " +
                   format_rounded(residual) +
                   ". 'Analysis/Base state = steady state' finds one that is.");
        if (needs_steady_state && perturbation != 0)
          {
            const Mode mode = modes_of(state).front();
            log.line("Starting again with the mode of " +
                     format_eigenvalue(mode.eigenvalue) + " added");
            state.flow.add(perturbation * l2_norm(state.flow) / l2_norm(mode.shape),
                           mode.shape);
            state = converge(state.flow);
          }

        if constexpr (Parts::loca.is_on())
          if (type == "continuation")
            return follow_branch(state);
        write_state(state, context.start_time);
        if (type == "stability")
          write_modes(modes_of(state));
      }

    private:
      Force *
      get_force()
      {
        return parameter ? parameter->get_force() : problem.force->if_any();
      }

      bool
      is_zonal_problem()
      {
        // A rigid rotation as fast as the guess is added, so that terms which vanish at
        // rest show too.
        Coefficients zonal = zonal_part(problem.initial_flow);
        zonal.set(1,
                  0,
                  zonal(1, 0) + (l2_norm(problem.initial_flow) > 0 ?
                                   2 * l2_norm(problem.initial_flow) :
                                   1));
        return is_zonal(problem.force->value(context.start_time)) &&
               has_zonal_terms(context.model, equations->get_transforms(), zonal);
      }

      State
      converge(const Coefficients &guess)
      {
        const SteadyState result =
          find_steady_state(*equations, context.start_time, guess, may_travel, newton);
        IO::Table                history(context.output_path("residuals"));
        std::vector<std::string> shown;
        for (const double residual : result.residuals)
          {
            history.add_row();
            history.set("Iteration", double(shown.size()));
            history.set("Relative residual", residual);
            log.line("Newton iteration " + std::to_string(shown.size()) + ": residual " +
                     format_rounded(residual));
            shown.push_back(format_rounded(residual, 2));
          }
        history.write();

        if (!result.has_converged)
          {
            write_state(result.state, context.start_time);
            shown.erase(shown.begin(),
                        shown.end() -
                          std::min<std::ptrdiff_t>(std::ptrdiff_t(shown.size()), 8));
            throw ExcRunFailed(
              "Newton's method did not converge; its last residuals were " + join(shown) +
              ".\nThe file 'residuals' has them all, and output number 0 "
              "is the best iterate. Start nearer to a steady state, or reach it by "
              "continuation from a larger viscosity.");
          }
        log.line(result.state.speed == 0 ?
                   "Found a steady state" :
                   "Found a wave that travels eastwards at the angular speed " +
                     format_rounded(result.state.speed, 10));
        return result.state;
      }

      std::vector<Mode>
      modes_of([[maybe_unused]] const State &state)
      {
        std::vector<Mode> modes;
        if constexpr (Parts::anasazi.is_on())
          modes = leading_modes(*equations, state, n_modes);
        if (modes.size() < std::min<std::size_t>(n_modes, equations->size()))
          {
            write_modes(modes);
            throw ExcRunFailed("Only " + std::to_string(modes.size()) + " of " +
                               std::to_string(n_modes) +
                               " eigenvalues converged, and are written. Try another "
                               "number of 'Eigenvalues', or more viscosity.");
          }
        return modes;
      }

      /**
       * Write @p state as the next output. The states of a branch take their numbers for
       * their @p time.
       */
      void
      write_state(const State &state, const double time)
      {
        const Postprocess::Needs &needs = output.get_needs();
        context.model                   = equations->get_model();
        Postprocess::Snapshot snapshot;
        snapshot.kind      = Postprocess::Kind::analysis;
        snapshot.time      = time;
        snapshot.number    = n_states++;
        snapshot.flow      = state.flow;
        snapshot.energy    = energy(state.flow);
        snapshot.enstrophy = enstrophy(state.flow, context.model.radius);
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
                      {"Wave speed", state.speed}});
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

      void
      follow_branch(const State &start)
      {
        SteadyEquations steady(
          *equations, context.start_time, start, may_travel && !is_zonal(start.flow));
        Branch branch(
          steady, [&](const double s) { parameter->apply(s, *equations); }, newton);
        const auto assess_point = [&](const BranchPoint &point) {
          return assess(*equations, steady, point, n_modes);
        };
        IO::Table points(context.output_path("branch"));
        IO::Table crossings(context.output_path("crossings"));
        crossings.write();

        std::optional<AssessedPoint> previous;
        const bool                   has_arrived = branch.follow(
          steady.pack(start), largest_step, max_points, [&](const BranchPoint &point) {
            const AssessedPoint current = assess_point(point);
            write_state(current.state, double(n_states));
            if (previous)
              for (const Crossing &crossing :
                   locate_crossings(branch, *previous, current, assess_point))
                write_crossing(crossings,
                               crossing,
                               steady.unpack(crossing.point.x),
                               1e-7 * steady.get_rate());
            write_point(points, current);
            previous = current;
          });
        if (!has_arrived)
          throw ExcRunFailed(
            "The continuation stopped after " + std::to_string(n_states) + " points" +
            (previous ? ", at " + parameter->describe(previous->point.s) : "") +
            "; they are written. Raise 'Maximum points' if they were too few, or else "
            "try a smaller 'Step size'.");
      }

      void
      write_point(IO::Table &table, const AssessedPoint &point)
      {
        const std::complex<double> leading =
          point.modes.empty() ? std::nan("") : point.modes[0].eigenvalue;
        log.line(parameter->describe(point.point.s) + ": energy " +
                 format_rounded(energy(point.state.flow), 7) + ", growth rate " +
                 format_rounded(leading.real(), 7));
        table.add_row();
        table.set(parameter->name, parameter->value(point.point.s));
        table.set("Energy", energy(point.state.flow));
        table.set("Wave speed", point.state.speed);
        table.set("Growth rate", leading.real());
        table.set("Frequency", std::abs(leading.imag()));
        table.set("Unstable eigenvalues", point.n_unstable);
        table.write();
      }

      void
      write_crossing(IO::Table      &table,
                     const Crossing &crossing,
                     const State    &state,
                     const double    smallest_frequency)
      {
        const double frequency = std::abs(crossing.mode.eigenvalue.imag());
        log.line(
          "Crossing at " + parameter->describe(crossing.point.s) + ": " +
          (frequency > smallest_frequency ?
             "a Hopf point with frequency " + format_rounded(frequency, 8) :
             "a fold or branch point") +
          (crossing.mode.order ? ", order " + std::to_string(*crossing.mode.order) : ""));
        table.add_row();
        table.set(parameter->name, parameter->value(crossing.point.s));
        table.set("Energy", energy(state.flow));
        table.set("Frequency", frequency);
        table.set("Order", crossing.mode.order ? *crossing.mode.order : std::nan(""));
        table.write();
      }

      const std::string                    type;
      const bool                           needs_steady_state;
      const NewtonSettings                 newton;
      const double                         perturbation;
      const unsigned int                   n_modes;
      const double                         largest_step;
      const unsigned int                   max_points;
      bool                                 may_travel = false;
      std::optional<ContinuationParameter> parameter;

      Pipeline                        output;
      const std::unique_ptr<Pipeline> mode_output;
      std::size_t                     n_states = 0;
      std::optional<NavierStokes>     equations;
    };
  } // namespace


  std::unique_ptr<Task>
  make_analysis_run(const Problem &problem, Log &log)
  {
    return std::make_unique<AnalysisRun>(problem.parameters.prm, problem, log);
  }
} // namespace SphereFlow
