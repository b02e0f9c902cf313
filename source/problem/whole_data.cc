#include "problem/whole_data.h"

#include <sphereflow/discretization/norms.h>

#include "problem/model_parameters.h"

namespace SphereFlow
{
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
    context.degree = degree_for(run_degree);
    context.rule   = GaussRectangleRule(context.degree);
    context.report = {};
    parse_model(parameters.prm, context);

    initial_velocity         = make_initial_velocity(parameters.prm, context);
    context.initial_velocity = initial_velocity.get();
    initial_flow             = initial_velocity->value();
    initial_spectrum         = energy_spectrum(initial_flow);
  }


  ForceSum &
  WholeData::get_force()
  {
    if (!force)
      force = make_force(parameters.prm, context);
    return *force;
  }


  std::vector<double>
  WholeData::largest_force_spectrum(const double time)
  {
    // The samples are off the simple fractions, at which periodic forces vanish.
    constexpr unsigned int n_samples = 16;
    const double           spacing = (context.end_time - context.start_time) / n_samples;
    std::vector<double>    times   = {context.start_time};
    for (unsigned int i = 0; i < n_samples && times.back() < time; ++i)
      times.push_back(context.start_time + (i + 0.618) * spacing);
    if (time > times.back())
      times.push_back(time);

    std::vector<double> largest;
    for (const double sample : times)
      {
        if (force_spectra.count(sample) == 0)
          force_spectra[sample] = energy_spectrum(get_force().value(sample));
        const std::vector<double> &spectrum = force_spectra[sample];
        largest.resize(std::max(largest.size(), spectrum.size()));
        for (std::size_t l = 0; l < spectrum.size(); ++l)
          largest[l] = std::max(largest[l], spectrum[l]);
      }
    force_spectra.erase(force_spectra.upper_bound(context.end_time), force_spectra.end());
    return largest;
  }


  double
  WholeData::norm_above(const unsigned int  run_degree,
                        const double        time,
                        const Coefficients &flow)
  {
    const double elapsed = time - context.start_time;
    const auto   decay   = [&](const unsigned int l) {
      return problem.context.model.damping_rate(l) * elapsed;
    };
    const auto duration = [&](const unsigned int l) {
      return elapsed * (decay(l) == 0 ? 1 : -std::expm1(-decay(l)) / decay(l));
    };

    double     square = 0;
    const auto add    = [&](const std::vector<double> &spectrum, const auto &factor) {
      for (unsigned int l = run_degree + 1; l < spectrum.size(); ++l)
        square += spectrum[l] * std::pow(factor(l), 2);
    };
    add(initial_spectrum, [&](const unsigned int l) { return std::exp(-decay(l)); });
    add(largest_force_spectrum(time), duration);
    for (const auto &[name, term] : context.model.explicit_terms())
      add(term->driven_spectrum(context.model, transforms, flow, duration),
          [](unsigned int) { return 1.; });
    return std::sqrt(square);
  }
} // namespace SphereFlow
