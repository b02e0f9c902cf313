#include "parameters/formulas/pulses.h"

namespace SphereFlow
{
  namespace
  {
    using Pulse = FlowFormula::Pulse;

    class PulseSearch
    {
    public:
      PulseSearch(FormulaBounds &bounds, const double span)
        : bounds(bounds)
        , span(span)
      {}

      /**
       * Look for pulses from @p begin to @p end, and return whether all is smooth there.
       */
      bool
      search(const double begin, const double end)
      {
        if (n_trials_left <= 0 || is_known(begin, end))
          return false;
        if (is_smooth(begin, end))
          return true;
        const double middle           = (begin + end) / 2;
        const bool   is_shortest      = end - begin < 1e-7 * span;
        const bool   is_smooth_before = is_shortest || search(begin, middle);
        if ((is_shortest || search(middle, end)) && is_smooth_before)
          examine(begin, end);
        return false;
      }

      std::vector<Pulse> pulses;

    private:
      bool
      is_known(const double begin, const double end) const
      {
        return std::any_of(pulses.begin(), pulses.end(), [&](const Pulse &pulse) {
          return begin > pulse.time - 4 * pulse.width &&
                 end < pulse.time + 4 * pulse.width;
        });
      }

      bool
      is_smooth(const double begin, const double end)
      {
        --n_trials_left;
        return bounds.between(begin, end, 1e4, largest_height).has_value();
      }

      /**
       * Add the pulse, if any, that makes a short interval rough. Unlike a jump or a
       * wave, a pulse has the same calm on both sides.
       */
      void
      examine(const double begin, const double end)
      {
        const std::array<double, 3> times  = {{begin, (begin + end) / 2, end}};
        const std::size_t           signal = liveliest_signal(times);
        for (double reach = 8 * (end - begin); reach < span; reach *= 2)
          {
            const double before     = bounds.value(signal, times[1] - reach);
            const double after      = bounds.value(signal, times[1] + reach);
            const auto   stands_out = [&](const double time) {
              return std::abs(bounds.value(signal, time) - (before + after) / 2) >
                     4 * std::abs(after - before) + 1e-12 * std::abs(before);
            };
            if (std::none_of(times.begin(), times.end(), stands_out))
              continue;
            const auto [pulse, height] = measure(signal, times[1], reach);
            // The top of a wave or of a kink goes on falling further out.
            if (std::abs(bounds.value(signal, times[1] - 2 * reach) +
                         bounds.value(signal, times[1] + 2 * reach) - before - after) >
                height / 4)
              continue;
            if (is_known(pulse.time, pulse.time))
              return;
            const double earlier =
              std::exchange(largest_height, std::max(largest_height, height));
            if (pulse.width < 1.9 * reach &&
                is_smooth(times[1] - 2 * reach, times[1] - 1.8 * reach) &&
                is_smooth(times[1] + 1.8 * reach, times[1] + 2 * reach))
              pulses.push_back(pulse);
            else
              largest_height = earlier;
            return;
          }
      }

      std::size_t
      liveliest_signal(const std::array<double, 3> &times)
      {
        n_trials_left -= 3;
        const std::vector<double> a = bounds.values(times[0]),
                                  b = bounds.values(times[1]),
                                  c = bounds.values(times[2]);
        const auto bend             = [&](const std::size_t s) {
          return std::abs(a[s] - 2 * b[s] + c[s]);
        };
        std::size_t liveliest = 0;
        for (std::size_t signal = 0; signal < a.size(); ++signal)
          liveliest = bend(signal) > bend(liveliest) ? signal : liveliest;
        return liveliest;
      }

      /** Return the pulse of a @p signal within @p reach of @p time, and its height. */
      std::pair<Pulse, double>
      measure(const std::size_t signal, const double time, const double reach)
      {
        constexpr int       n      = 500;
        const double        before = bounds.value(signal, time - reach);
        const double        after  = bounds.value(signal, time + reach);
        std::vector<double> heights;
        for (int k = -n; k <= n; ++k)
          heights.push_back(std::abs(bounds.value(signal, time + reach * k / n) -
                                     ((n - k) * before + (n + k) * after) / (2 * n)));
        const double height  = *std::max_element(heights.begin(), heights.end());
        const auto   is_high = [&](const double other) {
          return other >= height / 2;
        };
        const auto first =
          double(std::find_if(heights.begin(), heights.end(), is_high) - heights.begin());
        const auto last = double(heights.rend() -
                                 std::find_if(heights.rbegin(), heights.rend(), is_high));
        return {{time + reach * ((first + last - 1) / (2 * n) - 1),
                 reach * (last - first) / n},
                height};
      }

      FormulaBounds &bounds;
      const double   span;
      /** Each trial costs about as much as a few projections. */
      int n_trials_left = 300;
      /** The far tails of a pulse count as smooth beside the height of the pulse. */
      double largest_height = 0;
    };
  } // namespace


  std::vector<Pulse>
  find_pulses(FormulaBounds &bounds, const double start, const double end)
  {
    PulseSearch search(bounds, end - start);
    search.search(start, end);
    return search.pulses;
  }
} // namespace SphereFlow
