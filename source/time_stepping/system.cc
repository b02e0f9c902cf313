#include <sphereflow/time_stepping/system.h>

#include "time_stepping/sizes.h"

namespace SphereFlow::TimeStepping
{
  void
  System::remainder(const double time, const Vector &u, Vector &result)
  {
    fit_sizes(u, result, size());
    ++n_evaluations;
    compute_remainder(std::min(std::max(time, earliest_time), latest_time), u, result);
  }


  void
  System::right_hand_side(const double time, const Vector &u, Vector &result)
  {
    remainder(time, u, result);
    diagonal.vmult_add(result, u);
  }


  void
  System::remainder_jacobian(const Vector &v, Vector &result)
  {
    fit_sizes(v, result, size());
    ++n_evaluations;
    compute_remainder_jacobian(v, result);
  }


  void
  System::jacobian(const Vector &v, Vector &result)
  {
    remainder_jacobian(v, result);
    diagonal.vmult_add(result, v);
  }


  void
  System::precondition(const double  alpha,
                       const double  beta,
                       const Vector &v,
                       Vector       &result)
  {
    diagonal.solve_shifted(alpha, beta, result, v);
  }


  double
  System::norm(const Vector &error) const
  {
    return std::sqrt(inner_product(error, error));
  }


  double
  System::magnitude(const Vector &u) const
  {
    return norm(u);
  }


  double
  System::next_kink(double /*time*/) const
  {
    return never;
  }


  void
  System::confine_time(const double last_kink, const double coming_kink)
  {
    Assert(last_kink < coming_kink,
           dealii::ExcMessage("next_kink() must return a later time."));

    earliest_time = std::nextafter(last_kink, never);
    latest_time   = std::nextafter(coming_kink, -never);
  }


  Vector
  System::gather(const Vector &local) const
  {
    return local;
  }


  Vector
  System::scatter(const Vector &whole) const
  {
    return whole;
  }
} // namespace SphereFlow::TimeStepping
