#include "problem/whole_data.h"

#include <sphereflow/discretization/norms.h>

#include "parameters/formulas/projected_formula.h"
#include "problem/model_parameters.h"

#include <numeric>

namespace SphereFlow
{
  namespace
  {
    /**
     * Return whether the norm above some degree is over three times as large in the
     * @p first spectrum as in the @p later.
     */
    bool
    has_faded(const std::vector<double> &first, const std::vector<double> &later)
    {
      const double rounding = 1e-20 * std::accumulate(first.begin(), first.end(), 0.);
      double       excess   = 0;
      for (std::size_t l = std::max(first.size(), later.size());
           l-- > 0 && excess <= rounding;)
        excess +=
          (l < first.size() ? first[l] : 0) - 9 * (l < later.size() ? later[l] : 0);
      return excess > rounding;
    }
  } // namespace


  unsigned int
  WholeData::degree_for(const unsigned int run_degree)
  {
    return std::max(96U, run_degree + std::min(run_degree, 128U));
  }


  WholeData::WholeData(const Problem &problem, const unsigned int run_degree)
    : problem(problem)
    , parameters(problem.parameters)
    , context(problem.context)
    , transforms(degree_for(run_degree))
  {
    const IO::InputMemory::Scope scope(*problem.inputs);
    context.degree           = degree_for(run_degree);
    context.rule             = GaussRectangleRule(context.degree);
    context.report           = {};
    context.wants_whole_data = true;
    context.model.geometry   = context.model.geometry.for_degree(run_degree);
    parse_model(parameters.prm, context);
    if (problem.manufactured)
      context.model.divergence = problem.context.model.divergence;

    initial_velocity         = problem.make_initial_velocity(parameters.prm, context);
    context.initial_velocity = initial_velocity.get();
    initial_flow             = initial_velocity->value();
    initial_spectrum         = energy_spectrum(initial_flow);
  }


  ForceSum &
  WholeData::get_force()
  {
    const IO::InputMemory::Scope scope(*problem.inputs);
    if (!force)
      force = problem.make_force(parameters.prm, context);
    return *force;
  }


  void
  WholeData::sample_force_until(const double time)
  {
    const double start   = context.start_time;
    const double span    = (context.end_time > start ? context.end_time : time) - start;
    const auto   reached = [&] {
      return stretches.empty() ? start : stretches.back().end;
    };
    while (reached() < time)
      {
        const double begin = reached();
        // Stretches grow at most twofold from the latest kink on, and end on the next,
        // unless there are very many.
        const bool   is_careful    = stretches.size() < 100;
        const bool   is_after_kink = stretches.empty() || stretches.back().ends_on_kink;
        const double kink          = is_careful ? get_force().next_kink(begin) : HUGE_VAL;
        double       length        = std::max(span, begin - start) / 16;
        if (is_careful && !is_after_kink)
          length = std::min(length, 2 * (begin - stretches.back().begin));
        length = std::min(length, kink - begin);

        // The sample is off the simple fractions, at which periodic forces vanish.
        const double limit  = begin < context.end_time ? context.end_time : time;
        const auto   sample = [&](const double share) {
          return force_spectrum(begin + share * std::min(length, limit - begin));
        };
        std::vector<double> spectrum = sample(0.618);
        // What is switched on at a kink may fade long before the sample.
        if (is_careful && is_after_kink)
          {
            const std::vector<double> first = sample(1e-6);
            for (unsigned int k = 0; k < 8 && has_faded(first, spectrum); ++k)
              {
                length /= 4;
                spectrum = sample(0.618);
              }
          }
        const double end = length == kink - begin ?
                             kink :
                             std::max(begin + length, std::nextafter(begin, time));
        stretches.push_back({begin, end, end == kink, std::move(spectrum)});
      }
  }


  std::vector<double>
  WholeData::force_spectrum(const double time)
  {
    try
      {
        return energy_spectrum(get_force().value(time));
      }
    catch (const ExcRunFailed &) // The run itself fails where the force has no value.
      {
        return {};
      }
  }


  unsigned int
  WholeData::aliasing_degree(const unsigned int run_degree)
  {
    sample_force_until(context.end_time);
    std::vector<double> of_force =
      stretches.empty() ? force_spectrum(context.start_time) : std::vector<double>();
    for (const auto &[begin, end, ends_on_kink, spectrum] : stretches)
      {
        of_force.resize(std::max(of_force.size(), spectrum.size()));
        for (std::size_t l = 0; l < spectrum.size(); ++l)
          of_force[l] += spectrum[l] * std::pow(end - begin, 2);
      }
    const Coefficients ground =
      flow_with_vorticity(context.model.topography.value_or(Coefficients()), 1);

    std::vector<double> of_divergence;
    for (const double time :
         context.model.divergence ? sample_times(context) : std::vector<double>())
      {
        const std::vector<double> spectrum =
          energy_spectrum(context.model.divergence->gradient_part(time));
        of_divergence.resize(std::max(of_divergence.size(), spectrum.size()));
        std::transform(spectrum.begin(),
                       spectrum.end(),
                       of_divergence.begin(),
                       of_divergence.begin(),
                       std::plus<>());
      }

    // At worst, a vorticity is aliased to one of the lowest degrees. That must be small
    // beside what the run cuts off in any case.
    std::size_t highest = 0;
    for (const std::vector<double> &spectrum :
         {initial_spectrum, of_force, energy_spectrum(ground), of_divergence})
      {
        double allowed = 0;
        for (std::size_t l = 0; l < spectrum.size(); ++l)
          allowed += (l > run_degree ? 0.04 : 1e-24) * spectrum[l];
        for (std::size_t l = spectrum.size(); l > highest + 1; --l)
          if ((allowed -= spectrum[l - 1] * eigenvalue(l - 1) / 10) < 0)
            highest = l - 1;
      }
    return highest;
  }


  double
  WholeData::norm_above(const unsigned int  run_degree,
                        const double        time,
                        const Coefficients &flow)
  {
    const auto remains_since = [&](const unsigned int l, const double earlier) {
      return std::exp(-problem.context.model.damping_rate(l) * (time - earlier));
    };
    // This is what a unit force from `begin` to `end` has left of degree l at the time.
    const auto response =
      [&](const unsigned int l, const double begin, const double end) {
        const double decay = problem.context.model.damping_rate(l) * (end - begin);
        return (end - begin) * (decay == 0 ? 1 : -std::expm1(-decay) / decay) *
               remains_since(l, end);
      };
    const auto duration = [&](const unsigned int l) {
      return response(l, context.start_time, time);
    };

    sample_force_until(time);
    std::vector<double> driven;
    for (const auto &[begin, end, ends_on_kink, spectrum] : stretches)
      {
        driven.resize(std::max(driven.size(), spectrum.size()));
        for (unsigned int l = run_degree + 1; l < spectrum.size() && begin < time; ++l)
          driven[l] += std::sqrt(spectrum[l]) * response(l, begin, std::min(end, time));
      }

    double square = std::inner_product(driven.begin(), driven.end(), driven.begin(), 0.);
    for (unsigned int l = run_degree + 1; l < initial_spectrum.size(); ++l)
      square += initial_spectrum[l] * std::pow(remains_since(l, context.start_time), 2);
    return std::sqrt(square + square_from_model(run_degree, time, flow, duration));
  }


  double
  WholeData::steady_norm_above(const unsigned int run_degree, const Coefficients &flow)
  {
    // Where nothing damps a degree, the force acts for as long as the flow takes around
    // the sphere.
    const Model &model  = problem.context.model;
    const auto duration = [&, turnover = model.radius / std::max(l2_norm(flow), 1e-100)](
                            const unsigned int l) {
      return model.damping_rate(l) > 0 ? 1 / model.damping_rate(l) : turnover;
    };
    double square = square_from_model(run_degree, context.start_time, flow, duration);
    const std::vector<double> spectrum = force_spectrum(context.start_time);
    for (unsigned int l = run_degree + 1; l < spectrum.size(); ++l)
      square += spectrum[l] * std::pow(duration(l), 2);
    return std::sqrt(square);
  }


  double
  WholeData::square_from_model(const unsigned int                         run_degree,
                               const double                               time,
                               const Coefficients                        &flow,
                               const std::function<double(unsigned int)> &duration)
  {
    // The error of the map is of the kind that no run on that map can see.
    double     square = std::pow(context.model.geometry.misfit() * l2_norm(flow), 2);
    const auto add    = [&](const std::vector<double> &spectrum) {
      for (unsigned int l = run_degree + 1; l < spectrum.size(); ++l)
        square += spectrum[l];
    };
    Model &model = context.model;
    if (model.divergence)
      {
        model.gradient_part = model.divergence->gradient_part(time);
        add(energy_spectrum(model.gradient_part));
      }
    for (const auto &[name, term] : model.explicit_terms())
      add(term->driven_spectrum(model, transforms, flow, duration));
    return square;
  }
} // namespace SphereFlow
