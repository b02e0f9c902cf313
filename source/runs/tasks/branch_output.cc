#include "runs/tasks/branch_output.h"

#include <sphereflow/equations/diagnostics.h>
#include <sphereflow/io/table.h>

#include "analysis/crossings.h"
#include "base/format.h"

namespace SphereFlow
{
  namespace
  {
    using namespace Analysis;


    void
    write_point(IO::Table                   &table,
                const ContinuationParameter &parameter,
                const Reporter              &report,
                const AssessedPoint         &point)
    {
      const std::complex<double> leading =
        point.modes.empty() ? std::nan("") : point.modes[0].eigenvalue;
      report.note(parameter.describe(point.point.s) + ": energy " +
                  format_rounded(energy(point.state.flow), 7) + ", growth rate " +
                  format_rounded(leading.real(), 7));
      table.add_row();
      table.set(parameter.name, parameter.value(point.point.s));
      table.set("Energy", energy(point.state.flow));
      table.set("Wave speed", point.state.speed);
      table.set("Growth rate", leading.real());
      table.set("Frequency", std::abs(leading.imag()));
      table.set("Unstable eigenvalues", point.n_unstable);
      table.write();
    }


    void
    write_crossing(IO::Table                   &table,
                   const ContinuationParameter &parameter,
                   const Reporter              &report,
                   const Crossing              &crossing,
                   const State                 &state,
                   const double                 smallest_frequency)
    {
      const double frequency = std::abs(crossing.mode.eigenvalue.imag());
      report.note(
        "Crossing at " + parameter.describe(crossing.point.s) + ": " +
        (frequency > smallest_frequency ?
           "a Hopf point with frequency " + format_rounded(frequency, 8) :
           "a fold or branch point") +
        (crossing.mode.order ? ", order " + std::to_string(*crossing.mode.order) : ""));
      table.add_row();
      table.set(parameter.name, parameter.value(crossing.point.s));
      table.set("Energy", energy(state.flow));
      table.set("Frequency", frequency);
      table.set("Order", crossing.mode.order ? *crossing.mode.order : std::nan(""));
      table.write();
    }
  } // namespace


  void
  follow_branch(const Problem                            &problem,
                NavierStokes                             &equations,
                ContinuationParameter                    &parameter,
                const SteadySolution                     &start,
                const std::function<void(const State &)> &write_state)
  {
    const Context                  &context = problem.context;
    const dealii::ParameterHandler &prm     = problem.parameters.prm;
    SteadyEquations                 steady(equations,
                           context.start_time,
                           start.state,
                           start.may_travel && !is_zonal(start.state.flow));
    Branch                          branch(
      steady,
      [&](const double s) { parameter.apply(s, equations); },
      newton_settings(problem));
    const auto assess_point = [&](const BranchPoint &point) {
      return assess(
        equations, steady, point, prm.get_integer({"Analysis"}, "Eigenvalues"));
    };
    IO::Table points(context.output_directory / "branch");
    IO::Table crossings(context.output_directory / "crossings");
    crossings.write();

    std::optional<AssessedPoint> previous;
    std::size_t                  n_points = 0;
    const auto                   visit    = [&](const BranchPoint &point) {
      const AssessedPoint current = assess_point(point);
      write_state(current.state);
      ++n_points;
      if (previous)
        for (const Crossing &crossing :
             locate_crossings(branch, *previous, current, assess_point))
          write_crossing(crossings,
                         parameter,
                         context.report,
                         crossing,
                         steady.unpack(crossing.point.x),
                         1e-7 * steady.get_rate());
      write_point(points, parameter, context.report, current);
      previous = current;
    };
    if (!branch.follow(steady.pack(start.state),
                       prm.get_double({"Analysis", "Continuation"}, "Step size"),
                       prm.get_integer({"Analysis", "Continuation"}, "Maximum points"),
                       visit))
      throw ExcRunFailed(
        "The continuation stopped after " + std::to_string(n_points) + " points" +
        (previous ? ", at " + parameter.describe(previous->point.s) : "") +
        "; they are written. Raise 'Maximum points' if they were too few, or else "
        "try a smaller 'Step size'.");
  }
} // namespace SphereFlow
