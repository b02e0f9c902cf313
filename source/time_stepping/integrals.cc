#include "time_stepping/integrals.h"

namespace SphereFlow::TimeStepping
{
  SystemWithIntegrals::SystemWithIntegrals(System       &inner,
                                           Integrand     integrand,
                                           const Vector &integral_weights)
    : ExtendedSystem(inner, 1, integral_weights.size())
    , integrand(std::move(integrand))

  {
    diagonal.add_zeros(get_communicator().rank() == 0 ? integral_weights.size() : 0);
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


  void
  SystemWithIntegrals::compute_remainder(const double  time,
                                         const Vector &u,
                                         Vector       &result)
  {
    const Vector inner_state = block(u);
    Vector       inner_result(inner.size());
    inner.remainder(time, inner_state, inner_result);
    const Vector joined = join(inner_result, integrand(time, inner_state).data());
    std::copy(joined.begin(), joined.end(), result.begin());
  }


  void
  SystemWithIntegrals::linearize(const Vector &u)
  {
    inner.linearize(block(u));
  }


  void
  SystemWithIntegrals::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    Vector inner_result(inner.size());
    inner.remainder_jacobian(block(v), inner_result);
    result = extend(inner_result);
  }


  void
  SystemWithIntegrals::precondition(const double  alpha,
                                    const double  beta,
                                    const Vector &v,
                                    Vector       &result)
  {
    Vector inner_result(inner.size());
    inner.precondition(alpha, beta, block(v), inner_result);
    result.equ(alpha == 0 ? 1 : 1 / alpha, v);
    std::copy(inner_result.begin(), inner_result.end(), result.begin());
  }


  double
  SystemWithIntegrals::norm(const Vector &error) const
  {
    double square = 0;
    for (std::size_t i = inner.size(); i < size(); ++i)
      square += weights[i] * error[i] * error[i];
    return std::hypot(inner.norm(block(error)),
                      std::sqrt(get_communicator().sum(square)));
  }


} // namespace SphereFlow::TimeStepping
