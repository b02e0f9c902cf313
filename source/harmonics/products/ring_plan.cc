#include "harmonics/products/ring_plan.h"

#include "harmonics/fft.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    struct Factors
    {
      std::vector<unsigned int> radices;
      unsigned int              length = 1;
      /**
       * The cost counts instructions for each point, and starts with the cost of
       * splitting the ring into thirds.
       */
      double cost = 14;
    };


    /**
     * Try all ways to extend @p start to @p min_length with radices that do not fall, and
     * keep the cheapest in @p best.
     */
    void
    extend(const Factors &start, const unsigned int min_length, Factors &best)
    {
      constexpr std::array<double, RingPlan::highest_radix + 1> costs = {
        {0, 0, 0, 9.7, 10, 12.6, 12.3, 15, 13.5}};
      if (start.length >= min_length && !start.radices.empty())
        {
          if (start.cost * start.length < best.cost * best.length)
            best = start;
          return;
        }
      for (unsigned int radix = start.radices.empty() ? RingPlan::lowest_radix :
                                                        start.radices.back();
           radix <= RingPlan::highest_radix;
           ++radix)
        {
          Factors longer = start;
          longer.radices.push_back(radix);
          longer.length *= radix;
          longer.cost += costs[radix];
          extend(longer, min_length, best);
        }
    }
  } // namespace


  RingPlan::RingPlan(const unsigned int min_points)
  {
    // The last pass needs no twiddles, and so gets the highest radix.
    Factors best{{}, 1, HUGE_VAL};
    extend({}, (min_points + 2) / 3, best);

    unsigned int length = best.length;
    for (const unsigned int radix : best.radices)
      {
        Pass &pass = passes.emplace_back(Pass{radix, length, {}});
        length /= radix;
        for (unsigned int j = 1; j < length; ++j)
          for (unsigned int s = 1; s < radix; ++s)
            pass.twiddles.push_back(root_of_unity(j * s, pass.length));
      }
    for (unsigned int j = 0; 2 * j <= third(); ++j)
      twiddles.push_back(root_of_unity(j, size()));
  }
} // namespace SphereFlow::Harmonics
