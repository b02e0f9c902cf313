#include "problem/simulation.h"

#include <sphereflow/discretization/norms.h>

#include "problem/spectral_snapshot.h"

namespace SphereFlow
{
  using Vector = Method::Vector;

  namespace
  {
    constexpr std::size_t n_budget_terms = 4;
  }


  Simulation::Simulation(const Problem &problem, const Postprocess::Needs &needs)
    : problem(problem)
    , model(problem.context.model)
    , needs(needs)
    , settings(problem.settings)
    , method(problem.finite_element ? make_finite_element_method(problem) :
                                      make_spectral_method(problem,
                                                           problem.context.model,
                                                           problem.force->if_any(),
                                                           problem.passengers))
  {
    if (needs.budget || needs.flow_integral)
      add_integrals();
    start_from(problem.context.start_time, problem.initial_flow);
  }


  Simulation::Simulation(const Problem                &problem,
                         const Model                  &model,
                         Force                        *force,
                         const TimeStepping::Settings &settings)
    : problem(problem)
    , model(model)
    , needs()
    , settings(settings)
    , method(make_spectral_method(problem, model, force, {}))
  {
    start_from(problem.context.start_time, problem.initial_flow);
  }


  void
  Simulation::start_from(const double time, const Coefficients &flow)
  {
    const Vector start = method->initial_state(flow);
    integrator =
      TimeStepping::Integrator::create(integrals ? *integrals : method->get_system(),
                                       settings,
                                       time,
                                       integrals ? integrals->extend(start) : start);
  }


  void
  Simulation::advance(const double time, const StepHooks &hooks)
  {
    while (get_time() < time)
      {
        const double limit = hooks.before_step ? hooks.before_step() : time;
        try
          {
            integrator->step(limit);
          }
        catch (const ExcRunFailed &failure)
          {
            if (hooks.on_failure)
              hooks.on_failure(failure);
            throw;
          }
        if (hooks.after_step && !hooks.after_step())
          return;
      }
  }


  void
  Simulation::add_integrals()
  {
    const Context        &context = problem.context;
    TimeStepping::System &system  = method->get_system();

    // The errors of the integrals count relative to a typical speed, and to a time in
    // which the flow changes. Neither scale comes from the end time, so that a run which
    // is extended takes the same steps.
    const double acceleration = l2_norm(problem.force->value(context.start_time));
    double       speed =
      std::max(l2_norm(model.velocity(context.start_time, problem.initial_flow)),
               std::sqrt(acceleration * context.model.radius));
    if (speed == 0)
      speed = 1;
    const double time_scale = context.model.radius / speed;
    const double enstrophy_to_energy =
      context.model.radius * context.model.radius / context.degree;

    std::vector<double> weights(n_budget_terms, 1 / (speed * speed));
    weights[1] = weights[3] = std::pow(enstrophy_to_energy / speed, 2);
    if (needs.flow_integral)
      for (const double weight : method->flow_of(system.get_weights()))
        weights.push_back(weight / (time_scale * time_scale));

    const auto integrand =
      [this](const double time, const Vector &state, double *values) {
        const Vector flow = method->flow_of(state);
        const auto [input, dissipation] =
          needs.budget ? method->budget(time, flow) : Postprocess::Budget();
        for (const double value :
             {input.energy, input.enstrophy, dissipation.energy, dissipation.enstrophy})
          *values++ = value;
        if (needs.flow_integral)
          std::copy(flow.begin(), flow.end(), values);
      };
    integrals.emplace(system, integrand, Vector(weights.begin(), weights.end()));
  }


  Vector
  Simulation::state() const
  {
    return integrals ? integrals->block(integrator->get_state()) :
                       integrator->get_state();
  }


  Coefficients
  Simulation::flow() const
  {
    return method->to_coefficients(method->flow_of(state()));
  }


  TangentField
  Simulation::velocity() const
  {
    return model.velocity(get_time(), flow());
  }


  double
  Simulation::distance_to(const TangentField &other) const
  {
    if (!model.geometry.is_sphere())
      return model.geometry.for_degree(other.flow.degree()).distance(other, velocity());
    const Coefficients own = model.divergence ? velocity().gradient_part : Coefficients();
    return std::hypot(method->distance(method->flow_of(state()), other.flow),
                      l2_distance(own, other.gradient_part));
  }


  Postprocess::Snapshot
  Simulation::snapshot(const std::size_t number)
  {
    Postprocess::Snapshot snapshot;
    snapshot.time   = integrator->get_time();
    snapshot.number = number;
    method->describe(state(), snapshot);
    if (needs.pressure || needs.advection)
      add_derived_fields(
        method->get_spectral_equations(), snapshot.time, needs, snapshot);
    if (!integrals)
      return snapshot;

    const Vector values      = integrals->tail(integrator->get_state());
    snapshot.budget_integral = {{values[0], values[1]}, {values[2], values[3]}};
    if (needs.budget)
      snapshot.budget = method->budget(snapshot.time, method->flow_of(state()));
    if (needs.flow_integral)
      snapshot.flow_integral =
        method->to_coefficients(Vector(values.begin() + n_budget_terms, values.end()));
    return snapshot;
  }


  void
  Simulation::save(Record &record) const
  {
    integrator->save(record);
    for (const auto &[name, model] : problem.force->models)
      model->save(record);
  }


  void
  Simulation::load(const Record &record)
  {
    integrator->load(record);
    for (const auto &[name, model] : problem.force->models)
      model->load(record);
  }
} // namespace SphereFlow
