#include "solvers/nox_vector.h"

#include <Teuchos_RCP.hpp>

#include <numeric>
#include <random>

namespace SphereFlow::Solvers
{
  NoxVector::NoxVector(const VectorSpace &space, Solvers::Vector values)
    : values(std::move(values))
    , space(&space)
  {}


  const Vector &
  NoxVector::values_of(const Base &vector)
  {
    return dynamic_cast<const NoxVector &>(vector).values;
  }


  Vector &
  NoxVector::values_of(Base &vector)
  {
    return dynamic_cast<NoxVector &>(vector).values;
  }


  NoxVector &
  NoxVector::operator=(const NoxVector &other)
  {
    if (this != &other)
      {
        reinit(other, true);
        std::copy(other.values.begin(), other.values.end(), values.begin());
      }
    return *this;
  }


  NoxVector::Base &
  NoxVector::random(const bool use_seed, const int seed)
  {
    std::mt19937 generator((use_seed ? seed : 1) + space->get_communicator().rank());
    std::generate(values.begin(), values.end(), [&] {
      return std::uniform_real_distribution(-1., 1.)(generator);
    });
    return *this;
  }


  NoxVector::Base &
  NoxVector::abs(const Base &y)
  {
    std::transform(values_of(y).begin(),
                   values_of(y).end(),
                   values.begin(),
                   [](const double x) { return std::abs(x); });
    return *this;
  }


  NoxVector::Base &
  NoxVector::reciprocal(const Base &y)
  {
    std::transform(values_of(y).begin(),
                   values_of(y).end(),
                   values.begin(),
                   [](const double x) { return 1 / x; });
    return *this;
  }


  NoxVector::Base &
  NoxVector::scale(const Base &a)
  {
    values.scale(values_of(a));
    return *this;
  }


  NoxVector::Base &
  NoxVector::update(const double alpha,
                    const Base  &a,
                    const double beta,
                    const Base  &b,
                    const double gamma)
  {
    const double     *x = values_of(a).data();
    const double     *y = values_of(b).data();
    double           *z = values.data();
    const std::size_t n = values.size();
    // If gamma is 0, the old values must not be read, since they may be NaN.
    if (gamma == 0)
      for (std::size_t i = 0; i < n; ++i)
        z[i] = alpha * x[i] + beta * y[i];
    else
      for (std::size_t i = 0; i < n; ++i)
        z[i] = alpha * x[i] + beta * y[i] + gamma * z[i];
    return *this;
  }


  Teuchos::RCP<NoxVector::Base>
  NoxVector::clone(NOX::CopyType /*type*/) const
  {
    return Teuchos::rcp(new NoxVector(*this));
  }


  double
  NoxVector::norm(const NormType type) const
  {
    const Communicator &communicator = space->get_communicator();
    if (type == TwoNorm)
      return l2_norm();
    return type == OneNorm ? communicator.sum(values.l1_norm()) :
                             communicator.max(values.linfty_norm());
  }


  double
  NoxVector::norm(const Base &weights) const
  {
    NoxVector weighted(*this);
    return std::sqrt(innerProduct(weighted.scale(weights)));
  }


  NOX::size_type
  NoxVector::length() const
  {
    return NOX::size_type(space->get_communicator().sum(values.size()));
  }


  void
  NoxVector::reinit(const NoxVector &other, const bool omit_zeroing)
  {
    space = other.space;
    values.reinit(other.values.size(), omit_zeroing);
  }


  NoxVector &
  NoxVector::operator=(const double value)
  {
    std::fill(values.begin(), values.end(), value);
    return *this;
  }


  double
  NoxVector::mean_value() const
  {
    const double sum = std::accumulate(values.begin(), values.end(), 0.);
    return space->get_communicator().sum(sum) / double(size());
  }
} // namespace SphereFlow::Solvers
