#include "harmonics/products/order_table.h"

#include "harmonics/numbering.h"

#include <cmath>

namespace SphereFlow::Harmonics
{
  namespace
  {
    /**
     * A Recurrence holds the coefficients of an OrderTable's recurrence in extended
     * precision. The scales are defined by `p_k = Y_{m+2k+1,m} / (mu scale_k)`.
     */
    struct Recurrence
    {
      Recurrence(const unsigned int m, const unsigned int n_steps)
        : e(2 * n_steps + 4)
        , scale(n_steps + 2, 1)
        , slope(n_steps + 1)
        , offset(n_steps + 1)
      {
        for (unsigned int j = 0; j < e.size(); ++j)
          e[j] = coupling<DoubleDouble>(m + j, m);
        for (unsigned int k = 0; k <= n_steps; ++k)
          {
            const unsigned int j     = 2 * k + 1;
            const DoubleDouble above = e[j + 1] * e[j + 2];
            if (k > 0)
              scale[k + 1] = scale[k - 1] * e[j] * e[j - 1] / above;
            slope[k]  = scale[k] / (scale[k + 1] * above);
            offset[k] = -slope[k] * (e[j + 1] * e[j + 1] + e[j] * e[j]);
          }
      }

      std::vector<DoubleDouble> e, scale, slope, offset;
    };
  } // namespace


  OrderTable::OrderTable(const unsigned int             m,
                         const unsigned int             degree,
                         const std::vector<RingBundle> &bundles)
    : n_steps(2 * ((degree - m) / 4 + 1))
  {
    const Recurrence exact(m, n_steps);
    while (first_bundle < bundles.size() && bundles[first_bundle].highest_order < m)
      ++first_bundle;

    for (unsigned int k = 0; k <= n_steps; ++k)
      {
        recurrence.insert(recurrence.end(),
                          {double(exact.slope[k]), double(exact.offset[k])});
        polar_recurrence.insert(polar_recurrence.end(),
                                {double(exact.slope[k]),
                                 double(exact.slope[k] + exact.offset[k])});
      }
    for (unsigned int k = 0; k < n_steps; ++k)
      {
        const DoubleDouble scale = exact.scale[k];
        diagonal.insert(diagonal.end(),
                        {double(scale * exact.e[2 * k + 1]), double(scale)});
        upper.insert(upper.end(), {double(scale * exact.e[2 * k + 2]), 0.});
      }

    const DoubleDouble factor       = sectoral_factor(m) / exact.e[1];
    unsigned int       latest_start = n_steps - 2;
    for (unsigned int b = first_bundle; b < bundles.size(); ++b)
      {
        const RingBundle &bundle  = bundles[b];
        const std::size_t n_lanes = bundle.rings.size();
        const double *steps = (bundle.is_polar ? polar_recurrence : recurrence).data();
        first_values.resize(first_values.size() + 2 * n_lanes);
        double *values = &*(first_values.end() - 2 * n_lanes);

        // The ring nearest the equator is the first to matter, so it sets the step at
        // which the bundle enters the recurrence.
        for (std::size_t lane = n_lanes; lane-- > 0;)
          {
            GrowingPair p(factor, bundle.rings[lane], m);
            const auto  step = [&, x = bundle.abscissa(lane)](const std::size_t k) {
              p.step(steps[2 * k] * x + steps[2 * k + 1]);
            };
            step(0);
            unsigned int k = 0;
            for (; k < latest_start; k += 2)
              {
                if (lane + 1 == n_lanes &&
                    p.unit * (std::abs(p.previous * double(exact.scale[k])) +
                              std::abs(p.current * double(exact.scale[k + 1]))) >
                      negligible)
                  break;
                step(k + 1);
                step(k + 2);
              }
            latest_start           = k;
            values[lane]           = std::ldexp(p.previous, p.exponent);
            values[n_lanes + lane] = std::ldexp(p.current, p.exponent);
          }
        first_steps.push_back(latest_start);
      }

    for (auto *table : {&recurrence, &polar_recurrence, &diagonal, &upper, &first_values})
      table->shrink_to_fit();
  }
} // namespace SphereFlow::Harmonics
