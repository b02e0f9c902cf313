#include "harmonics/ring_layout.h"

#include "harmonics/numbering.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    bool
    order_is_negligible(const unsigned int m, const unsigned int degree, const Ring &ring)
    {
      long double previous = 0;
      long double current  = sectoral_factor(m) * std::pow(ring.cos_latitude, m);
      double      e        = 0;
      for (unsigned int l = m; l <= degree; ++l)
        {
          if (std::abs(current) > negligible)
            return false;
          const auto        next_e = coupling<double>(l + 1, m);
          const long double next   = (ring.mu * current - e * previous) / next_e;
          previous                 = current;
          current                  = next;
          e                        = next_e;
        }
      return true;
    }
  } // namespace


  long double
  sectoral_factor(const unsigned int m)
  {
    long double square = 1 / (4 * pi);
    for (unsigned int k = 1; k <= m; ++k)
      square *= 1 + 0.5L / k;
    return m % 2 == 0 ? std::sqrt(square) : -std::sqrt(square);
  }


  std::vector<RingBundle>
  bundle_rings(const unsigned int n_rings,
               const unsigned int n_lanes,
               const unsigned int degree,
               const unsigned int highest_order)
  {
    std::vector<Ring> rings = gauss_rings(n_rings);
    rings.resize((n_rings + 1) / 2);
    if (n_rings % 2 == 1) // The equator is its own mirror image.
      rings.back().weight /= 2;
    const Ring filler = {rings[0].mu, rings[0].cos_latitude, 0};
    rings.insert(rings.begin(), (n_lanes - rings.size() % n_lanes) % n_lanes, filler);

    // Rounding mu^2 moves a harmonic by degree / (4 cos(latitude)) units in the last
    // place. Bundles are polar where that would be more than 300.
    const double polar_cosine = std::min(degree / 1200., 0.7);

    std::vector<RingBundle> bundles;
    unsigned int            m = 0;
    for (auto first = rings.begin(); first != rings.end(); first += n_lanes)
      {
        while (m < highest_order &&
               !order_is_negligible(m + 1, degree, first[n_lanes - 1]))
          ++m;
        bundles.push_back(
          {{first, first + n_lanes}, m, first->cos_latitude < polar_cosine});
      }
    return bundles;
  }
} // namespace SphereFlow::Harmonics
