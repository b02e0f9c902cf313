#ifndef sphereflow_harmonics_ring_layout_h
#define sphereflow_harmonics_ring_layout_h

#include "harmonics/gauss_rule.h"

#include <utility>
#include <vector>

namespace SphereFlow::Harmonics
{
  /**
   * A RingBundle holds as many neighbouring northern rings as a vector has lanes. Each
   * ring also stands for its mirror image in the south.
   */
  struct RingBundle
  {
    std::vector<Ring> rings;
    /** Harmonics above this order are negligible on all rings of the bundle. */
    unsigned int highest_order;
    /** With this many points on a ring, the aliasing of a product is negligible. */
    unsigned int n_points;
    /**
     * On a polar bundle, recurrences run on `mu^2 - 1`, which is exact near a pole. On
     * the other bundles they run on `mu^2`.
     */
    bool is_polar;

    double
    abscissa(const unsigned int lane) const
    {
      const Ring &ring = rings[lane];
      return double(is_polar ? -ring.cos_latitude * ring.cos_latitude :
                               ring.mu * ring.mu);
    }
  };

  /**
   * A GrowingPair holds two consecutive values of a recurrence over degrees. The
   * recurrence starts from `cos(latitude)^m`, which may be far too small for a double, so
   * the values share a power of two.
   */
  struct GrowingPair
  {
    /** Start the recurrence from the values 0 and `factor cos(latitude)^m`. */
    GrowingPair(const DoubleDouble &factor, const Ring &ring, const unsigned int m)
    {
      const WideProduct power = WideProduct::of_power(ring.cos_latitude, m);
      current                 = double(factor * power.mantissa);
      exponent                = power.exponent;
      unit                    = std::ldexp(1., exponent);
    }

    /** Advance the recurrence to the value `a current - b previous`. */
    void
    step(const double a, const double b = 1)
    {
      previous = std::exchange(current, a * current - b * previous);
      if (std::abs(current) > 0x1p200)
        {
          previous *= 0x1p-200;
          current *= 0x1p-200;
          unit = std::ldexp(1., exponent += 200);
        }
    }

    double previous = 0;
    double current;
    int    exponent;
    /**
     * The values `previous` and `current` count in this unit, which is `2^exponent`. The
     * unit underflows only while the values are negligible.
     */
    double unit;
  };

  /** Normalised harmonics are left out where they are smaller than this threshold. */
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

  /** Return Y_mm at longitude 0, divided by `cos(latitude)^m`. */
  DoubleDouble
  sectoral_factor(unsigned int m);
} // namespace SphereFlow::Harmonics

#endif
