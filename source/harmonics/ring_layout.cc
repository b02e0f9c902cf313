#include "harmonics/ring_layout.h"

#include "harmonics/numbering.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /**
     * Return whether no harmonic of order @p m up to @p degree exceeds @p size on
     * @p ring.
     */
    bool
    stays_below(const double       size,
                const unsigned int m,
                const unsigned int degree,
                const Ring        &ring)
    {
      GrowingPair harmonic(sectoral_factor(m), ring, m);
      double      e = 0;
      for (unsigned int l = m; l <= degree; ++l)
        {
          if (std::abs(harmonic.current) * harmonic.unit > size)
            return false;
          const auto next_e = coupling<double>(l + 1, m);
          harmonic.step(double(ring.mu) / next_e, e / next_e);
          e = next_e;
        }
      return true;
    }
  } // namespace


  DoubleDouble
  sectoral_factor(const unsigned int m)
  {
    DoubleDouble square = 1 / (4 * pi);
    for (unsigned int k = 1; k <= m; ++k)
      square = square * (DoubleDouble(k + 0.5) / k);
    return m % 2 == 0 ? sqrt(square) : -sqrt(square);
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
      rings.back().weight = rings.back().weight / 2;
    const Ring filler = {rings[0].mu, rings[0].cos_latitude, 0};
    rings.insert(rings.begin(), (n_lanes - rings.size() % n_lanes) % n_lanes, filler);

    // Rounding mu^2 moves a harmonic by degree / (4 cos(latitude)) units in the last
    // place. Bundles are polar where that error is above 300 units, except at low
    // degrees, where only one bundle of little weight has so large an error.
    const double polar_cosine = degree < 200 ? 0 : std::min(degree / 1200., 0.7);

    std::vector<RingBundle> bundles;
    unsigned int            reaching = 0;
    unsigned int            aliasing = 0;
    for (auto first = rings.begin(); first != rings.end(); first += n_lanes)
      {
        const auto raise = [&](unsigned int &m, const double size) {
          while (m < highest_order &&
                 !stays_below(size, m + 1, degree, first[n_lanes - 1]))
            ++m;
        };
        raise(reaching, negligible);
        // Aliasing is a product of three harmonics, and is largest when their orders are
        // equal.
        raise(aliasing, 0.1 * std::cbrt(negligible));
        bundles.push_back({{first, first + n_lanes},
                           reaching,
                           std::max(2 * reaching, 3 * aliasing) + 1,
                           double(first->cos_latitude) < polar_cosine});
      }
    return bundles;
  }
} // namespace SphereFlow::Harmonics
