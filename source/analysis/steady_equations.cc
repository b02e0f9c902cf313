#include "analysis/steady_equations.h"

#include <sphereflow/discretization/norms.h>

#include "base/cancellation.h"
#include "harmonics/numbering.h"

namespace SphereFlow::Analysis
{
  namespace
  {
    /** Beyond this degree, factorising the zonal blocks takes longer than it saves. */
    constexpr unsigned int highest_block_degree = 256;
  } // namespace


  Vector
  with_one_more(Vector vector, const double last)
  {
    vector.grow_or_shrink(vector.size() + 1);
    vector[vector.size() - 1] = last;
    return vector;
  }


  Vector
  without_last(const Vector &vector)
  {
    return Vector(vector.begin(), vector.end() - 1);
  }


  SteadyEquations::SteadyEquations(NavierStokes &equations,
                                   const double  time,
                                   const State  &first_guess,
                                   const bool    is_wave)
    : space(with_one_more(equations.get_weights(), 1))
    , is_wave(is_wave)
    , equations(equations)
    , time(time)
    , degree(first_guess.flow.degree())
    , last_row(equations.size() + 1)
  {
    // A guess at rest has no size of its own. It takes the speed that the force gives in
    // the time that it takes to cross the sphere.
    const double terms = tendency(first_guess).second;
    if (const double norm = l2_norm(first_guess.flow); norm > 0 || terms > 0)
      size = norm > 0 ? norm : std::sqrt(terms * equations.get_model().radius);
    rate  = terms > 0 ? terms / size : size / equations.get_model().radius;
    guess = pack(first_guess);

    if (is_wave)
      add_turn(degree, 1, guess, last_row);
    else
      last_row[equations.size()] = 1;
    last_row /= std::sqrt(space.inner_product(last_row, last_row));

    // Restarts slow GMRES badly here, so give it as many vectors as fit into 1 GB.
    restart_length =
      std::clamp<std::size_t>((std::size_t{1} << 27) / guess.size(), 30, 1500);
    restart_length        = std::min<std::size_t>(restart_length, guess.size());
    max_linear_iterations = std::max(2 * restart_length, 1000U);
  }


  Vector
  SteadyEquations::pack(const State &state) const
  {
    Vector flow = state.flow.get_vector();
    flow /= size;
    return with_one_more(std::move(flow), state.speed / rate);
  }


  State
  SteadyEquations::unpack(const Vector &x) const
  {
    Vector flow(x.begin(), x.begin() + equations.size());
    flow *= size;
    return {{DoFHandler(degree), std::move(flow)}, x[equations.size()] * rate};
  }


  std::pair<Vector, double>
  SteadyEquations::tendency(const State &state) const
  {
    const Vector &u = state.flow.get_vector();
    Vector        remainder(u.size());
    Vector        linear(u.size());
    equations.remainder(time, u, remainder);
    equations.get_diagonal().vmult_add(linear, u);
    // Advection may cancel to nothing, but its rounding error is that of its parts. In
    // the Stokes equations on a surface, the same holds for viscosity.
    const Model &model = equations.get_model();
    const double speed = l2_norm(state.flow);
    const double terms = equations.norm(remainder) + equations.norm(linear) +
                         (model.advection || model.geometry.is_sphere() ?
                            speed * sobolev_norm(state.flow, 1) / (4 * model.radius) :
                            speed * model.damping_rate(2));
    remainder += linear;
    add_turn(degree, state.speed, u, remainder);
    return {remainder, terms};
  }


  double
  SteadyEquations::relative_residual(const State &state, const double growth) const
  {
    auto [change, terms] = tendency(state);

    // A symmetry of the surface holds only as well as the degree resolves it.
    if (const Model &model = equations.get_model(); !model.geometry.is_sphere())
      change -= equations.to_state(
        free_rotations(model).part_of(equations.to_coefficients(change)));
    return equations.norm(change) / std::clamp(terms, size * rate, growth * size * rate);
  }


  std::vector<Vector>
  SteadyEquations::held_directions() const
  {
    // A tilted rigid rotation precesses, so it is held only if both the sphere and the
    // frame stand still.
    const FreeRotations free = free_rotations(equations.get_model());
    std::vector<Vector> directions;
    for (const Coefficients &flow : (is_wave ? free.about_z() : free).flows(degree))
      directions.push_back(with_one_more(flow.get_vector(), 0));
    return directions;
  }


  void
  SteadyEquations::add_held_part(const double  factor,
                                 const Vector &v,
                                 Vector       &result) const
  {
    for (const Vector &direction : held_directions())
      result.add(factor * space.inner_product(v, direction) /
                   space.inner_product(direction, direction),
                 direction);
  }


  void
  SteadyEquations::assemble(const Vector &flow_rows,
                            const Vector &change,
                            Vector       &result) const
  {
    std::copy(flow_rows.begin(), flow_rows.end(), result.begin());
    result[equations.size()] = space.inner_product(last_row, change);
    add_held_part(-1, result, result);
    add_held_part(-1, change, result);
  }


  void
  SteadyEquations::residual(const Vector &x, Vector &result)
  {
    Vector flow_rows = tendency(unpack(x)).first;
    flow_rows /= size * rate;
    Vector change = x;
    change -= guess;
    assemble(flow_rows, change, result);
  }


  void
  SteadyEquations::linearize(const Vector &x)
  {
    base = unpack(x);
    if (degree <= highest_block_degree && equations.get_model().geometry.is_sphere() &&
        (factorized_at.size() == 0 || factorized_at != x))
      {
        factors.clear();
        for (dealii::FullMatrix<double> &block : zonal_blocks(equations, base))
          {
            // The blocks are singular at a wave or a bifurcation, so they are shifted a
            // little.
            block.diagadd(-1e-5 * rate);
            (factors.emplace_back(block.m()) = block).compute_lu_factorization();
          }
        factorized_at = x;
      }
    equations.linearize(base.flow.get_vector());
  }


  void
  SteadyEquations::jacobian(const Vector &v, Vector &result)
  {
    throw_if_cancelled();
    const Vector flow = without_last(v);
    Vector       flow_rows(flow.size());
    equations.jacobian(flow, flow_rows);
    add_turn(degree, base.speed, flow, flow_rows);
    flow_rows /= rate;
    add_turn(degree, v[flow.size()] / size, base.flow.get_vector(), flow_rows);
    assemble(flow_rows, v, result);
  }


  void
  SteadyEquations::precondition(const Vector &v, Vector &result)
  {
    // Held directions stay out of the solve, or their rows' tiny pivots would swamp the
    // rest.
    result = v;
    add_held_part(-1, result, result);

    if (factors.empty())
      {
        Vector flow = without_last(result);
        equations.get_diagonal().solve_shifted(-1e-5 * rate, -1, flow, flow);
        result = with_one_more(std::move(flow), 0);
      }
    double *values = result.begin();
    for (const dealii::LAPACKFullMatrix<double> &factor : factors)
      {
        Vector part(values, values + factor.m());
        factor.solve(part);
        values = std::copy(part.begin(), part.end(), values);
      }
    result *= rate;

    result[equations.size()] = v[equations.size()];
    add_held_part(-1, result, result);
    add_held_part(-1, v, result);
  }


  double
  SteadyEquations::linear_reduction(const Vector &right_hand_side) const
  {
    return std::clamp(1e-14 /
                        std::sqrt(space.inner_product(right_hand_side, right_hand_side)),
                      1e-8,
                      1e-2);
  }
} // namespace SphereFlow::Analysis
