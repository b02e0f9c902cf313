#include "parameters/formulas/projected_formula.h"

#include <sphereflow/discretization/fields.h>
#include <sphereflow/parameters/checks.h>

#include "base/format.h"
#include "base/text.h"
#include "discretization/geometry/conformal_map.h"
#include "discretization/geometry/pulled_back.h"
#include "discretization/whole_projection.h"
#include "parameters/formulas/pulses.h"
#include <sphereflow/discretization/norms.h>
#include <sphereflow/discretization/vector_tools.h>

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
      vector_value_list(const std::vector<dealii::Point<3>> &points,
                        std::vector<dealii::Vector<double>> &values) const override
      {
        function.vector_value_list(points, values);
        for (std::size_t p = 0; p < points.size(); ++p)
          dealii::cross_product_3d(
            points[p] / points[p].norm(),
            dealii::Point<3>(values[p][0], values[p][1], values[p][2]))
            .unroll(values[p].begin(), values[p].end());
      }

    private:
      const dealii::Function<3> &function;
    };


    /**
     * Return whether the @p flow of a @p function is only what the rule has aliased of a
     * pure gradient. On a surface, not even a polynomial is integrated exactly.
     */
    bool
    is_aliased_gradient(const Coefficients        &flow,
                        const dealii::Function<3> &function,
                        const RunDescription      &run)
    {
      const ConformalMap *map = run.model.geometry.get_map();
      if (map == nullptr || function.n_components == 1 || l2_norm(flow) == 0)
        return false;
      const double radius = run.model.radius;
      const double size =
        VectorTools::integrate_difference(Coefficients(),
                                          function,
                                          QGaussRectangle(GaussRectangleRule(8), radius),
                                          dealii::VectorTools::L2_norm) /
        radius;
      if (l2_norm(flow) > 1e-3 * size)
        return false;
      const GaussRectangleRule finer(
        std::max(flow.degree(), 2 * map->embedding.degree()));
      return l2_norm(
               VectorTools::project(flow.get_dof_handler(), finer, function, radius)) <
             3e-13 * size;
    }
  } // namespace


  FormulaEntry::FormulaEntry(const dealii::ParameterHandler &prm,
                             const std::string              &name,
                             const Kind                      kind,
                             const Geometry                 &geometry)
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

    if (geometry.is_sphere())
      return;
    const std::vector<Expression> expressions = read_expressions(text, constants);
    if (expressions.size() == 2 || std::any_of(expressions.begin(),
                                               expressions.end(),
                                               std::mem_fn(&Expression::has_angles)))
      throw ExcBadParameter(
        name,
        "only the sphere has 'lat', 'lon' and the two components 'east; north'. With a "
        "'Geometry/Level set', use x, y and z, and three Cartesian components.");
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
            run.model.radius,
            run.model.geometry};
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
    const double       radius = run.model.radius;
    const Coefficients part   = for_entry(entry.name, [&] {
      if (check)
        check(formula);
      const PulledBack on_sphere(function,
                                 run.model.geometry,
                                 radius,
                                 entry.kind == Kind::vorticity ?
                                     PulledBack::Kind::density_without_mean :
                                     PulledBack::Kind::value);
      if (entry.kind == Kind::gradient_part)
        return project_on_sphere(Turned(on_sphere), run);
      const Coefficients result = project_on_sphere(on_sphere, run);
      return is_aliased_gradient(result, on_sphere, run) ? Coefficients(result.degree()) :
                                                             result;
    });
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


  Coefficients
  project_on_sphere(const dealii::Function<3> &function, const RunDescription &run)
  {
    return run.wants_whole_data ? project_whole(function, run.degree, run.model.radius) :
                                  VectorTools::project(DoFHandler(run.degree),
                                                       run.rule,
                                                       function,
                                                       run.model.radius);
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
