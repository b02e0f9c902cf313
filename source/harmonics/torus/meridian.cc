#include "harmonics/torus/meridian.h"

#include "harmonics/points/point_kernels.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow::Harmonics
{
  Meridian::Meridian(const unsigned int degree,
                     const unsigned int n_intervals,
                     const double       shift)
    : degree(degree)
    , n_rings(static_cast<unsigned int>(n_intervals / 2. - shift) + 1)
  {
    const double spacing = M_PI / n_intervals;
    for (unsigned int i = 0; i < n_rings || i % block_size != 0; ++i)
      {
        const double j = std::min(i, n_rings - 1) + shift;
        mu.push_back(std::sin((n_intervals / 2. - j) * spacing));
        cos_latitude.push_back(std::sin(j * spacing));
        // Beyond the turning point, harmonics fall at least as fast as Bessel functions.
        const double turning_point = (degree + 0.5) * cos_latitude.back();
        highest_orders.push_back(turning_point + 12 * std::cbrt(turning_point) + 6);
      }

    sectoral_factors.push_back(1 / std::sqrt(4 * M_PI));
    for (unsigned int m = 1; m <= degree; ++m)
      sectoral_factors.push_back(-std::sqrt(1 + 0.5 / m) * sectoral_factors.back());
  }


  MeridianSums::MeridianSums(const Meridian &meridian)
    : north(meridian.mu.size())
    , south(meridian.mu.size())
    , steps(meridian.degree / 2 + 2)
    , couplings(2 * steps.size() + 2)
  {}
} // namespace SphereFlow::Harmonics
