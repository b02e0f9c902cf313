#include "equations/passive_transport.h"

#include <sphereflow/discretization/norms.h>

#include "base/stopwatch.h"
#include "discretization/sampling.h"

namespace SphereFlow
{
  PassiveTransport::PassiveTransport(NavierStokes       &flow,
                                     const Coefficients &initial_flow,
                                     const Passengers   &initial_passengers)
    : ExtendedSystem(flow,
                     1 + initial_passengers.tracers.size(),
                     3 * initial_passengers.particles.size() +
                       (flow.get_model().divergence ? initial_passengers.tracers.size() :
                                                      0))
    , flow(flow)
    , products(flow.products)
    , initial(initial_passengers)
  {
    const auto size_or_one = [](const Coefficients &field) {
      return l2_norm(field) > 0 ? l2_norm(field) : 1;
    };
    const double flow_size = size_or_one(initial_flow);
    const double radius    = flow.get_model().radius;

    std::vector<double> all_weights(flow.get_weights().begin(), flow.get_weights().end());
    const Vector        flow_state = flow.to_state(initial_flow);
    std::vector<double> state(flow_state.begin(), flow_state.end());

    for (const Tracer &tracer : initial.tracers)
      {
        const std::size_t first_rate = diagonal.rates.size();
        for (unsigned int l = 1; l <= flow.degree; ++l)
          diagonal.rates.push_back(-tracer.diffusivity * eigenvalue(l) /
                                   (radius * radius));
        products.get_numbering().for_each_run([&](const unsigned int m,
                                                  unsigned int,
                                                  std::size_t) {
          diagonal.add_real_block(first_rate + Harmonics::Numbering::lowest_degree(m) - 1,
                                  products.get_numbering().n_degrees(m));
        });
        all_weights.insert(all_weights.end(),
                           flow.get_weights().begin(),
                           flow.get_weights().end());
        tracer_scales.push_back(flow_size / size_or_one(tracer.deviation));
        for (const double value : flow.to_state(tracer.deviation))
          state.push_back(tracer_scales.back() * value);
      }

    particle_scale =
      flow_size / std::sqrt(std::max(double(initial.particles.size()), 1.));
    if (get_communicator().rank() == 0)
      for (const dealii::Point<3> &particle : initial.particles)
        state.insert(state.end(),
                     {particle_scale * particle[0],
                      particle_scale * particle[1],
                      particle_scale * particle[2]});
    if (get_communicator().rank() == 0 && flow.get_model().divergence)
      state.resize(state.size() + initial.tracers.size());
    diagonal.add_zeros(state.size() - tail_index());
    all_weights.resize(state.size(), 1.);

    weights       = Vector(all_weights.begin(), all_weights.end());
    initial_state = Vector(state.begin(), state.end());
    if (!initial.tracers.empty())
      {
        base_velocity = products.get_transform().make_field();
        velocity      = products.get_transform().make_field();
      }
  }


  Passengers
  PassiveTransport::passengers_of(const Vector &state) const
  {
    Passengers passengers = initial;
    for (std::size_t k = 0; k < passengers.tracers.size(); ++k)
      passengers.tracers[k].deviation =
        flow.to_coefficients(block(state, k + 1)).scaled([&](unsigned int) {
          return 1 / tracer_scales[k];
        });
    const Vector  last  = tail(state);
    const double *value = last.begin();
    for (dealii::Point<3> &particle : passengers.particles)
      {
        particle = {value[0], value[1], value[2]};
        particle /= particle.norm();
        value += 3;
      }
    for (std::size_t k = 0; value != last.end(); ++k, ++value)
      passengers.tracers[k].mean +=
        *value / (tracer_scales[k] * std::sqrt(4 * dealii::numbers::PI));
    return passengers;
  }


  void
  PassiveTransport::compute_remainder(const double time, const Vector &u, Vector &result)
  {
    const double radius     = flow.get_model().radius;
    const Vector flow_state = block(u);
    Vector       flow_result(flow.size());
    if (initial.tracers.empty())
      flow.remainder(time, flow_state, flow_result);
    else
      {
        const Stopwatch stopwatch;
        products.synthesize(u.data(), velocity);
        if (flow.get_model().advection)
          products.advection(velocity, 1 / radius, flow_result.data());
        products.transport(velocity,
                           u.data() + flow.size(),
                           -1 / radius,
                           result.data() + flow.size(),
                           initial.tracers.size());
        flow.nonlinear_seconds += stopwatch.seconds();
        flow.set_time(time);
        flow.add_terms_and_force(time, flow_state, flow_result);
      }
    std::copy(flow_result.begin(), flow_result.end(), result.begin());
    if (flow.get_model().divergence)
      add_transport_by_gradient_part(u, result);

    if (initial.particles.empty())
      return;
    const TangentField            whole{flow.to_coefficients(flow_state),
                             flow.get_model().gradient_part};
    std::vector<dealii::Point<3>> positions;
    positions.reserve(initial.particles.size());
    for (std::size_t i = tail_index(); i < std::min(size(), means_index()); i += 3)
      positions.emplace_back(u[i], u[i + 1], u[i + 2]);
    if (positions.empty())
      return;
    // The velocity is scaled by the distance from the origin, so that a particle that has
    // drifted off its sphere still turns at the right rate.
    const std::vector<double> velocities = velocity_at(whole, Geometry(), positions);
    for (std::size_t p = 0; p < positions.size(); ++p)
      {
        const double factor = positions[p].norm() / radius;
        for (std::size_t i = 3 * p; i < 3 * p + 3; ++i)
          result[tail_index() + i] = factor * velocities[i];
      }
  }


  void
  PassiveTransport::add_transport_by_gradient_part(const Vector &u, Vector &result)
  {
    // A quarter turn of both factors makes `Grad chi . Grad q` the product of two flows.
    const Model &model = flow.get_model();
    for (std::size_t k = 0; k < initial.tracers.size(); ++k)
      {
        const Coefficients slope =
          flow_with_stream_function(flow.to_coefficients(block(u, k + 1)), model.radius);
        const Vector change =
          flow.to_state(flow.transforms.dot_product(model.gradient_part, slope));
        for (std::size_t i = 0; i < change.size(); ++i)
          result[(k + 1) * flow.size() + i] -= change[i];
        if (get_communicator().rank() == 0)
          result[means_index() + k] =
            -SphereFlow::inner_product(model.gradient_part, slope) /
            std::sqrt(4 * dealii::numbers::PI);
      }
  }


  void
  PassiveTransport::linearize(const Vector &u)
  {
    base = u;
    flow.linearize(block(u));
    if (!initial.tracers.empty())
      products.synthesize(u.data(), base_velocity);
  }


  void
  PassiveTransport::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    const double factor = -1 / flow.get_model().radius;
    Vector       product(flow.size());
    flow.remainder_jacobian(block(v), product);
    result = 0;
    std::copy(product.begin(), product.end(), result.begin());

    if (!initial.tracers.empty())
      products.synthesize(v.data(), velocity);
    for (std::size_t k = 1; k <= initial.tracers.size(); ++k)
      {
        double *change = result.data() + k * flow.size();
        products.transport(base_velocity, v.data() + k * flow.size(), factor, change);
        products.transport(
          velocity, base.data() + k * flow.size(), factor, product.data());
        std::transform(product.begin(), product.end(), change, change, std::plus<>());
      }
    if (flow.get_model().divergence)
      add_transport_by_gradient_part(v, result);
  }
} // namespace SphereFlow
