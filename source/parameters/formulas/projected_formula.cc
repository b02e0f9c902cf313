#include "parameters/formulas/projected_formula.h"

#include <sphereflow/discretization/fields.h>
#include <sphereflow/parameters/checks.h>

#include "base/format.h"
#include "base/text.h"
#include "parameters/formulas/pulses.h"

namespace SphereFlow
{
  namespace
  {
    /** A TimeDerivative is the exact derivative by t of the Formula of an entry. */
    class TimeDerivative : public dealii::Function<3>
    {
    public:
      TimeDerivative(const FormulaEntry &entry, const unsigned int n_components)
        : dealii::Function<3>(n_components)
        , text(entry.text)
        , expressions(read_expressions(entry.text, entry.constants, true))
      {}

      void
      set_time(const double time) override
      {
        dealii::Function<3>::set_time(time);
        for (Expression &expression : expressions)
          expression.set_time({time});
      }

      double
      value(const dealii::Point<3> &point, const unsigned int component) const override
      {
        dealii::Vector<double> values(n_components);
        vector_value(point, values);
        return values[component];
      }

      void
      vector_value(const dealii::Point<3> &point,
                   dealii::Vector<double> &values) const override
      {
        const Place          place(point);
        dealii::Tensor<1, 3> parts;
        for (unsigned int c = 0; c < expressions.size(); ++c)
          parts[c] = expressions[c]
                       .at({{{point[0]},
                             {point[1]},
                             {point[2]},
                             {place.latitude},
                             {place.longitude}}})
                       .centre;
        if (!std::isfinite(parts.norm()))
          throw ExcBadInput(
            "the formula " + in_quotes(text) + " has no finite time derivative at t = " +
            format_rounded(get_time(), 8) + ". Look for a root of zero, or an overflow.");
        if (expressions.size() == 2)
          parts = parts[0] * place.east + parts[1] * place.north;
        std::copy_n(&parts[0], n_components, values.begin());
      }

    private:
      const std::string               text;
      mutable std::vector<Expression> expressions;
    };


    /** A Turned function is `x cross f`, whose solenoidal part is f's gradient part. */
    class Turned : public dealii::Function<3>
    {
    public:
      explicit Turned(const dealii::Function<3> &function)
        : dealii::Function<3>(3)
        , function(function)
      {}

      void
      vector_value(const dealii::Point<3> &point,
                   dealii::Vector<double> &values) const override
      {
        function.vector_value(point, values);
        dealii::cross_product_3d(point / point.norm(),
                                 dealii::Point<3>(values[0], values[1], values[2]))
          .unroll(values.begin(), values.end());
      }

    private:
      const dealii::Function<3> &function;
    };
  } // namespace


  FormulaEntry::FormulaEntry(const dealii::ParameterHandler &prm,
                             const std::string              &name,
                             const Kind                      kind)
    : name(name)
    , text(prm.get(name))
    , constants(prm.get("Constants"))
    , kind(kind)
  {
    const Formula formula = for_entry(name, [&] { return Formula(text, constants); });
    const bool is_vector  = kind == Kind::solenoidal_part || kind == Kind::gradient_part;
    if (is_vector && formula.n_components == 1)
      throw ExcBadParameter(
        name, "a vector needs two expressions, 'east; north', or three Cartesian ones.");
    if (!is_vector && formula.n_components != 1)
      throw ExcBadParameter(name, "a scalar is one expression, without ';'.");
    depends_on_time = formula.depends_on_time();
  }


  FormulaEntry
  FormulaEntry::time_derivative() const
  {
    FormulaEntry derivative       = *this;
    derivative.is_time_derivative = true;
    return derivative;
  }


  FormulaBounds
  FormulaEntry::bounds(const RunDescription &run) const
  {
    return {read_expressions(text, constants, is_time_derivative),
            run.rule,
            run.model.radius};
  }


  ProjectedFormula::ProjectedFormula(FormulaEntry given_entry, RunDescription run)
    : entry(std::move(given_entry))
    , run(std::move(run))
    , formula(entry.text, entry.constants)
  {
    if (entry.is_time_derivative)
      time_derivative = std::make_unique<TimeDerivative>(entry, formula.n_components);
  }


  Coefficients
  ProjectedFormula::project(const double time)
  {
    using Kind = FormulaEntry::Kind;
    if (entry.is_time_derivative && !entry.depends_on_time)
      return Coefficients();
    dealii::Function<3> &function = time_derivative ? *time_derivative : formula;
    function.set_time(time);
    const Coefficients part   = for_entry(entry.name, [&] {
      if (check)
        check(formula);
      return entry.kind == Kind::gradient_part ? project_formula(Turned(function), run) :
                                                   project_formula(function, run);
    });
    const double       radius = run.model.radius;
    return entry.kind == Kind::vorticity       ? flow_with_vorticity(part, radius) :
           entry.kind == Kind::stream_function ? flow_with_stream_function(part, radius) :
                                                 part;
  }


  Coefficients
  ProjectedFormula::interpolate(const double time, const double since, const double until)
  {
    if (!entry.depends_on_time)
      return steady ? *steady : steady.emplace(project(time));
    // The bounds hold only at the points of the rule, and whole data goes beyond those.
    if (run.wants_whole_data)
      return project(time);
    if (!pieces)
      pieces.emplace([this](const double t) { return project(t); }, entry.bounds(run));
    return pieces->value(time, since, until);
  }


  std::vector<double>
  sample_times(const RunDescription &run)
  {
    // A reference may be asked for later times, so a run without length is given one.
    const double span = run.end_time > run.start_time ? run.end_time - run.start_time : 1;
    std::vector<double> times;
    for (const double share : {0., 0.146, 0.382, 0.618, 0.854, 1.})
      times.push_back(run.start_time + share * span);
    return times;
  }


  std::vector<FlowFormula::Pulse>
  find_pulses(const FormulaEntry &entry, const RunDescription &run)
  {
    if (!entry.depends_on_time)
      return {};
    FormulaBounds bounds = entry.bounds(run);
    return find_pulses(bounds, run.start_time, sample_times(run).back());
  }


  void
  warn_of_pulses(const FormulaEntry &entry, const RunDescription &run)
  {
    if (run.report)
      for (const auto &[time, width] : find_pulses(entry, run))
        if (width < run.maximum_step)
          return run.report.warn(
            "the formula of '" + entry.name + "' has a pulse near t = " +
            format_rounded(time, 4) + " that lasts about " + format_rounded(width, 2) +
            ". A step may leap over it, unseen by any error estimate. Set a shorter "
            "'Time integration/Maximum step size'.");
  }
} // namespace SphereFlow
