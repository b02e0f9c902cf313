#ifndef sphereflow_harmonics_ring_layout_h
#define sphereflow_harmonics_ring_layout_h

#include "harmonics/gauss_rule.h"

#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * As many neighbouring northern rings as a vector has lanes. Each also stands for its
   * mirror image in the south.
   */
  struct RingBundle
  {
    std::vector<Ring> rings;
    /** Harmonics of higher order are negligible on all the rings. */
    unsigned int highest_order;
    /** With as many points on a ring, the aliasing of a product is negligible. */
    unsigned int n_points;
    /** Whether recurrences run on `mu^2 - 1`, which is exact near a pole, or on mu^2. */
    bool is_polar;

    long double
    abscissa(const unsigned int lane) const
    {
      const Ring &ring = rings[lane];
      return is_polar ? -ring.cos_latitude * ring.cos_latitude : ring.mu * ring.mu;
    }
  };

  /** Normalised harmonics are left out where they are smaller than this. */
  constexpr double negligible = 1e-15;

  /**
   * Divide the northern half of a Gauss rule into bundles, from the pole to the equator,
   * for expansions up to the given degree and order. Rings of weight zero fill up the
   * first bundle.
   */
  std::vector<RingBundle>
  bundle_rings(unsigned int n_rings,
               unsigned int n_lanes,
               unsigned int degree,
               unsigned int highest_order);

  /** Y_mm at longitude 0, divided by `cos(latitude)^m`. */
  long double
  sectoral_factor(unsigned int m);
} // namespace SphereFlow::Harmonics

#endif
