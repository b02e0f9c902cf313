#include "parameters/formulas/resolved_formula.h"

#include <sphereflow/parameters/checks.h>

#include "discretization/geometry/pulled_back.h"
#include "discretization/whole_projection.h"

namespace SphereFlow
{
  std::optional<double>
  find_jump(const FormulaEntry &entry, RunDescription run)
  {
    if (!entry.depends_on_time)
      return {};
    run.rule             = GaussRectangleRule(3);
    FormulaBounds values = entry.bounds(run), rates = entry.time_derivative().bounds(run);
    const double  end = sample_times(run).back(), span = end - run.start_time;

    double size = 0;
    for (const double time : sample_times(run))
      for (const double value : values.values(time))
        size = std::max(size, std::abs(value));

    // A change that the derivative does not explain shrinks with the step, unless the
    // step has a jump.
    double step = span / 100;
    double time = run.start_time;
    for (unsigned int n_trials = 0; time < end && n_trials < 3000; ++n_trials)
      {
        const double              next  = std::min(time + step, end);
        const std::vector<double> first = values.values(time), last = values.values(next),
                                  rate = rates.values((time + next) / 2);
        double unexplained             = 0;
        for (std::size_t i = 0; i < first.size(); ++i)
          {
            size = std::max(size, std::abs(last[i]));
            unexplained =
              std::max(unexplained,
                       std::abs(last[i] - first[i] - (next - time) * rate[i]));
          }
        if (!(unexplained > 1e-5 * size))
          {
            time = next;
            step = std::min(1.5 * step, span / 100);
          }
        else if ((step /= 4) < 1e-11 * span)
          return time;
      }
    return {};
  }


  ResolvedFormula::ResolvedFormula(FormulaEntry          given_entry,
                                   const RunDescription &run,
                                   const unsigned int    limit)
    : entry(std::move(given_entry))
    , times(entry.depends_on_time ? sample_times(run) : std::vector{run.start_time})
    , limit(limit)
    , radius(run.model.radius)
    , geometry(run.model.geometry)
    , start_time(run.start_time)
    , span(sample_times(run).back() - start_time)
  {
    for (const FlowFormula::Pulse &pulse : find_pulses(entry, run))
      if (times.size() < 12)
        times.push_back(pulse.time);

    Formula          formula(entry.text, entry.constants);
    std::vector<Fit> fits;
    for (const double time : times)
      {
        formula.set_time(time);
        fits.push_back(for_entry(entry.name, [&] {
          return fit_degree(PulledBack(formula, geometry, radius), limit, radius);
        }));
        size = std::max(size, fits.back().size);
      }
    for (const Fit &fit : fits)
      // Where the formula passes through zero, it is noise, which no degree resolves.
      if (fit.size > 1e-8 * size)
        {
          lowest_degree = std::max(lowest_degree, std::min(fit.degree + 3, limit));
          remainder     = std::max(remainder, fit.remainder / size);
        }
  }


  TangentField
  ResolvedFormula::value(const double time)
  {
    return resolve(entry, time, size);
  }


  TangentField
  ResolvedFormula::time_derivative(const double time)
  {
    return resolve(entry.time_derivative(), time, size / span);
  }


  TangentField
  ResolvedFormula::sketch(const double time)
  {
    return project(entry, std::min(lowest_degree, 16U), time, true);
  }


  TangentField
  ResolvedFormula::resolve(const FormulaEntry &part,
                           const double        time,
                           const double        scale)
  {
    unsigned int degree = lowest_degree;
    while (true)
      {
        TangentField field = project(part, degree, time);
        if (degree == limit ||
            !(tail_norm(field) > 1e-13 * std::max(l2_norm(field), scale)))
          return field;
        degree = std::min(degree + degree / 2, limit);
      }
  }


  TangentField
  ResolvedFormula::project(FormulaEntry       part,
                           const unsigned int degree,
                           const double       time,
                           const bool         is_direct)
  {
    using Kind            = FormulaEntry::Kind;
    const auto project_as = [&](const Kind kind) {
      const auto key = std::tuple(degree, kind, part.is_time_derivative);
      if (projections.count(key) == 0)
        {
          RunDescription run;
          run.degree         = degree;
          run.rule           = GaussRectangleRule(degree);
          run.model.radius   = radius;
          run.model.geometry = geometry;
          run.start_time     = start_time;
          part.kind          = kind;
          projections.try_emplace(key, part, run);
        }
      ProjectedFormula &formula = projections.at(key);
      return (is_direct ? formula.project(time) : formula.interpolate(time))
        .truncated(degree);
    };
    return {project_as(entry.kind),
            entry.kind == Kind::scalar ? Coefficients() :
                                         project_as(Kind::gradient_part)};
  }
} // namespace SphereFlow
