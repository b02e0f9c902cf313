#include "problem/manufactured_solution.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/parameters/checks.h>

#include "base/format.h"
#include "parameters/parameter_input.h"

namespace SphereFlow
{
  namespace
  {
    const std::string manufactured_section = "Manufactured solution";


    /** Return the result of @p work, whose bad input arises in the middle of a run. */
    template <typename Work>
    auto
    in_mid_run(const Work &work)
    {
      try
        {
          return work();
        }
      catch (const ExcBadInput &error)
        {
          throw ExcRunFailed(
            std::string("The manufactured solution cannot be computed: ") + error.what());
        }
    }
  } // namespace


  void
  ManufacturedSolution::declare_parameters(dealii::ParameterHandler &prm)
  {
    using dealii::Patterns::Anything;
    in_subsection(prm, manufactured_section, [&] {
      prm.declare_entry("Velocity",
                        "",
                        Anything(),
                        "With any formula in this subsection, the start, the force and "
                        "the divergence are those that make it the solution. "
                        "These formulas give the velocity, as `east; north` or as three "
                        "Cartesian components, and may use `t`. "
                        "The tangential part counts whole, with its divergence. The unit "
                        "is length / time.");
      prm.declare_entry("Stream function",
                        "",
                        Anything(),
                        "This formula gives Psi, and adds `x cross Grad Psi` to the "
                        "velocity. The unit is length^2 / time.");
      prm.declare_entry(
        "Pressure",
        "",
        Anything(),
        "This formula gives the pressure, whose mean does not count. If it is empty, the "
        "pressure is zero. The unit is mass / (length time^2).");
      declare_constants(prm);
    });
  }


  bool
  ManufacturedSolution::is_stated(const dealii::ParameterHandler &prm)
  {
    const auto get = [&](const char *name) {
      return prm.get({manufactured_section}, name);
    };
    return !(get("Velocity") + get("Stream function") + get("Pressure")).empty();
  }


  ManufacturedSolution::Pointer
  ManufacturedSolution::make(dealii::ParameterHandler &prm, const RunDescription &run)
  {
    if (!is_stated(prm))
      return nullptr;

    const auto refuse_if =
      [](const bool is_given, const std::string &entry, const std::string &what) {
        if (is_given)
          throw ExcBadParameter(entry,
                                "the subsection 'Manufactured solution' sets " + what +
                                  " itself. Leave out one of the two.");
      };
    refuse_if(prm.get({"Initial velocity"}, "Model name") != "rest",
              "Initial velocity/Model name",
              "the start");
    refuse_if(!prm.get({"Forcing"}, "List of model names").empty(),
              "Forcing/List of model names",
              "the whole force");
    refuse_if(prm.get_double({"Forcing"}, "Amplitude") != 1,
              "Forcing/Amplitude",
              "the whole force");
    refuse_if(!prm.get({"Model"}, "Divergence").empty(),
              "Model/Divergence",
              "the divergence");
    // The checks of the formulas have a rule of their own, since the run's degree says
    // nothing of them.
    RunDescription checks = run;
    checks.rule           = GaussRectangleRule(24);
    return in_subsection(prm, manufactured_section, [&] {
      return std::make_shared<ManufacturedSolution>(prm, checks);
    });
  }


  ManufacturedSolution::ManufacturedSolution(const dealii::ParameterHandler &prm,
                                             const RunDescription           &run)
    : radius(run.model.radius)
    , misfit(run.model.geometry.misfit())
    , limit(highest_degree(run))
  {
    using Kind      = FormulaEntry::Kind;
    const auto read = [&](std::optional<ResolvedFormula> &formula,
                          const std::string              &name,
                          const Kind                      kind) {
      if (prm.get(name).empty())
        return;
      const FormulaEntry entry(prm, name, kind, run.model.geometry);
      warn_of_slips(entry.text, entry.constants, run);
      formula.emplace(entry, run, limit);
      depends_on_time = depends_on_time || entry.depends_on_time;
      if (formula->remainder > 1e-8)
        run.report.warn("'Manufactured solution/" + name +
                        "' is not smooth enough: the harmonics up to degree " +
                        std::to_string(limit) + " miss " +
                        format_rounded(formula->remainder, 2) +
                        " of it, and far more of its force. Look for a kink, or a vector "
                        "that has no one direction at a pole. If it is meant, raise "
                        "'Discretization/Degree' beyond that.");
    };
    read(vector, "Velocity", Kind::solenoidal_part);
    read(stream_function, "Stream function", Kind::scalar);
    read(stated_pressure, "Pressure", Kind::scalar);

    for (std::optional<ResolvedFormula> *formula : {&vector, &stream_function})
      if (*formula)
        {
          if (const std::optional<double> time = find_jump((*formula)->entry, run))
            throw ExcBadParameter(
              (*formula)->entry.name,
              "it jumps at t = " + format_rounded(*time, 8) +
                ", which no force can bring about. Make it continuous in time.");
          warn_of_pulses((*formula)->entry, run);
          // A derivative that is not finite at the start is bad input, and no failure of
          // the run.
          (*formula)->time_derivative(run.start_time);
        }
    for (const double time : vector ? vector->times : std::vector<double>())
      has_divergence = has_divergence || l2_norm(vector->value(time).gradient_part) >
                                           (1e-12 + 10 * misfit) * vector->size;
  }


  TangentField
  ManufacturedSolution::sum_of(TangentField (ResolvedFormula::*part)(double),
                               const double time)
  {
    return in_mid_run([&] {
      TangentField sum = vector ? (*vector.*part)(time) : TangentField();
      if (stream_function)
        sum.add(1,
                {flow_with_stream_function((*stream_function.*part)(time).flow, radius)});
      return sum;
    });
  }


  TangentField
  ManufacturedSolution::velocity(const double time)
  {
    if (last && last->first == time)
      return last->second;
    TangentField u = sum_of(&ResolvedFormula::value, time);
    if (vector && !has_divergence)
      {
        if (l2_norm(u.gradient_part) >
            (1e-10 + 100 * misfit) * std::max(l2_norm(u), vector->size))
          throw ExcRunFailed("'Manufactured solution/Velocity' has a divergence at t = " +
                             format_rounded(time, 8) +
                             ", and was taken to have none, since a few other times show "
                             "none. Set an 'End time' at which it has one.");
        u.gradient_part = Coefficients();
      }
    return last.emplace(time, u).second;
  }


  TangentField
  ManufacturedSolution::time_derivative(const double time)
  {
    const TangentField change = sum_of(&ResolvedFormula::time_derivative, time);
    return has_divergence ? change : TangentField{change.flow};
  }


  Coefficients
  ManufacturedSolution::pressure(const double time)
  {
    return in_mid_run([&] {
      return stated_pressure ? stated_pressure->value(time).flow : Coefficients();
    });
  }


  double
  ManufacturedSolution::rough_norm(const double time)
  {
    return l2_norm(sum_of(&ResolvedFormula::sketch, time));
  }


  double
  ManufacturedSolution::error(const double time)
  {
    // A spectrum that falls slowly has up to three times as much beyond the limit as in
    // its last tenth.
    const TangentField u = velocity(time);
    const double       tail =
      u.degree() < limit ? 0 : 3 * l2_distance(u, u.truncated(limit - limit / 10));
    const double missed = (vector ? vector->remainder * vector->size : 0) +
                          (stream_function ? stream_function->remainder *
                                               stream_function->size * limit / radius :
                                             0);
    return std::max({tail, missed, std::max(1e-13, misfit) * l2_norm(u)});
  }


  std::optional<Model::Divergence>
  divergence_of(const ManufacturedSolution::Pointer &solution)
  {
    if (!solution->has_divergence)
      return {};
    return Model::Divergence{[solution](const double time) {
                               return solution->velocity(time).gradient_part;
                             },
                             [solution](const double time) {
                               return solution->time_derivative(time).gradient_part;
                             }};
  }
} // namespace SphereFlow
