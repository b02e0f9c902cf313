#include "time_stepping/integrals.h"

namespace SphereFlow::TimeStepping
{
  SystemWithIntegrals::SystemWithIntegrals(System       &inner,
                                           Integrand     integrand,
                                           const Vector &integral_weights)
    : System(inner.get_communicator())
    , inner(inner)
    , integrand(std::move(integrand))
    , n_integrals(integral_weights.size())
  {
    diagonal = inner.get_diagonal();
    diagonal.add_zeros(get_communicator().rank() == 0 ? n_integrals : 0);
    weights = join(inner.get_weights(), integral_weights.data());
  }


  Vector
  SystemWithIntegrals::join(const Vector &inner_state,
                            const double *integral_values) const
  {
    Vector state = extend(inner_state);
    std::copy_n(integral_values, size() - inner.size(), state.begin() + inner.size());
    return state;
  }


  Vector
  SystemWithIntegrals::extend(const Vector &inner_state) const
  {
    Vector state(size());
    std::copy(inner_state.begin(), inner_state.end(), state.begin());
    return state;
  }


  Vector
  SystemWithIntegrals::inner_part(const Vector &state) const
  {
    return Vector(state.begin(), state.begin() + inner.size());
  }


  Vector
  SystemWithIntegrals::integrals(const Vector &state) const
  {
    Vector values(n_integrals);
    std::copy(state.begin() + inner.size(), state.end(), values.begin());
    get_communicator().sum(values.data(), values.size());
    return values;
  }


  void
  SystemWithIntegrals::compute_remainder(const double  time,
                                         const Vector &u,
                                         Vector       &result)
  {
    const Vector inner_state = inner_part(u);
    Vector       inner_result(inner.size());
    inner.remainder(time, inner_state, inner_result);
    const Vector joined = join(inner_result, integrand(time, inner_state).data());
    std::copy(joined.begin(), joined.end(), result.begin());
  }


  void
  SystemWithIntegrals::linearize(const Vector &u)
  {
    inner.linearize(inner_part(u));
  }


  void
  SystemWithIntegrals::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    Vector inner_result(inner.size());
    inner.remainder_jacobian(inner_part(v), inner_result);
    result = extend(inner_result);
  }


  void
  SystemWithIntegrals::precondition(const double  alpha,
                                    const double  beta,
                                    const Vector &v,
                                    Vector       &result)
  {
    Vector inner_result(inner.size());
    inner.precondition(alpha, beta, inner_part(v), inner_result);
    result.equ(alpha == 0 ? 1 : 1 / alpha, v);
    std::copy(inner_result.begin(), inner_result.end(), result.begin());
  }


  double
  SystemWithIntegrals::norm(const Vector &error) const
  {
    double square = 0;
    for (std::size_t i = inner.size(); i < size(); ++i)
      square += weights[i] * error[i] * error[i];
    return std::hypot(inner.norm(inner_part(error)),
                      std::sqrt(get_communicator().sum(square)));
  }


  double
  SystemWithIntegrals::magnitude(const Vector &u) const
  {
    return inner.magnitude(inner_part(u));
  }


  double
  SystemWithIntegrals::next_kink(const double time) const
  {
    return inner.next_kink(time);
  }


  Vector
  SystemWithIntegrals::gather(const Vector &local) const
  {
    Vector       whole  = inner.gather(inner_part(local));
    const Vector values = integrals(local);
    whole.grow_or_shrink(whole.size() + n_integrals);
    std::copy_backward(values.begin(), values.end(), whole.end());
    return whole;
  }


  Vector
  SystemWithIntegrals::scatter(const Vector &whole) const
  {
    const double *first_integral = whole.end() - n_integrals;
    return join(inner.scatter(Vector(whole.begin(), first_integral)), first_integral);
  }
} // namespace SphereFlow::TimeStepping
