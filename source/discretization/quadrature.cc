#include <sphereflow/discretization/quadrature.h>
#include <sphereflow/exceptions.h>

#include "discretization/sampling.h"

namespace SphereFlow
{
  namespace
  {
    bool
    has_only_small_factors(unsigned int n)
    {
      for (const unsigned int factor : {2, 3, 5})
        while (n % factor == 0)
          n /= factor;
      return n == 1;
    }
  } // namespace


  GaussRectangleRule::GaussRectangleRule(const unsigned int degree)
    : n_latitudes(3 * degree / 2 + 1)
    , n_longitudes(2 * n_latitudes)
  {
    while (!has_only_small_factors(n_longitudes))
      n_longitudes += 2;
  }


  GaussRectangleRule::GaussRectangleRule(const unsigned int degree, const unsigned int M)
    : n_latitudes(M / 2)
    , n_longitudes(M)
  {
    const unsigned int smallest = 2 * GaussRectangleRule(degree).n_latitudes;
    if (M < smallest || M % 2 != 0)
      throw ExcBadInput("M = " + std::to_string(M) +
                        (M < smallest ? " aliases the nonlinear term" : " is odd") +
                        ". Degree " + std::to_string(degree) +
                        " needs an even M of at least " + std::to_string(smallest) + ".");
  }


  QGaussRectangle::QGaussRectangle(const GaussRectangleRule &rule, const double radius)
  {
    const RingPoints ring_points(rule.n_longitudes);
    for (const Harmonics::Ring &ring : Harmonics::gauss_rings(rule.n_latitudes))
      for (const dealii::Point<3> &point : ring_points(ring, radius))
        {
          quadrature_points.push_back(point);
          weights.push_back(double(ring.weight * 2 * Harmonics::pi / rule.n_longitudes) *
                            radius * radius);
        }
  }
} // namespace SphereFlow
