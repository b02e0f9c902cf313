#include "time_stepping/integrals.h"

#include "solvers/product_kernels.h"

namespace SphereFlow::TimeStepping
{
  SystemWithIntegrals::SystemWithIntegrals(System       &inner,
                                           Integrand     integrand,
                                           const Vector &integral_weights)
    : ExtendedSystem(inner, 1, integral_weights.size())
    , integrand(std::move(integrand))
    , inner_state(inner.size())
    , inner_result(inner.size())
    , unused_values(get_communicator().rank() == 0 ? 0 : integral_weights.size())
  {
    diagonal.add_zeros(integral_weights.size() - unused_values.size());
    weights = extend(inner.get_weights());
    std::copy_n(integral_weights.begin(),
                size() - inner.size(),
                weights.begin() + inner.size());
  }


  Vector
  SystemWithIntegrals::extend(const Vector &values) const
  {
    Vector state(size());
    std::copy(values.begin(), values.end(), state.begin());
    return state;
  }


  void
  SystemWithIntegrals::compute_remainder(const double  time,
                                         const Vector &u,
                                         Vector       &result)
  {
    std::copy_n(u.begin(), inner.size(), inner_state.begin());
    inner.remainder(time, inner_state, inner_result);
    std::copy(inner_result.begin(), inner_result.end(), result.begin());
    integrand(time,
              inner_state,
              unused_values.empty() ? result.data() + inner.size() :
                                      unused_values.data());
  }


  void
  SystemWithIntegrals::linearize(const Vector &u)
  {
    inner.linearize(block(u));
  }


  void
  SystemWithIntegrals::compute_remainder_jacobian(const Vector &v, Vector &result)
  {
    inner.remainder_jacobian(block(v), inner_result);
    result = extend(inner_result);
  }


  void
  SystemWithIntegrals::precondition(const double  alpha,
                                    const double  beta,
                                    const Vector &v,
                                    Vector       &result)
  {
    inner.precondition(alpha, beta, block(v), inner_result);
    result.equ(alpha == 0 ? 1 : 1 / alpha, v);
    std::copy(inner_result.begin(), inner_result.end(), result.begin());
  }


  double
  SystemWithIntegrals::norm(const Vector &error) const
  {
    const std::size_t first  = inner.size();
    const double      square = Solvers::weighted_product(
      weights.data() + first, error.data() + first, error.data() + first, size() - first);
    return std::hypot(inner.norm(block(error)),
                      std::sqrt(get_communicator().sum(square)));
  }


} // namespace SphereFlow::TimeStepping
