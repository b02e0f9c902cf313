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

      /**
       * If the search has run out of trials, as it does where the bounds are far too
       * wide, sample a few signals from @p start on, and examine their sharpest bends.
       */
      void
      scan(const double start)
      {
        constexpr unsigned int n_samples = 10000;
        const double           step      = span / n_samples;
        for (std::size_t k = 1; k <= 6 && n_trials_left <= 0; ++k)
          {
            const auto signal = std::size_t(std::fmod(0.618034 * double(k), 1) *
                                            double(bounds.n_signals()));
            std::array<double, 3>     values{};
            std::pair<double, double> sharpest{0, start};
            for (unsigned int i = 0; i <= n_samples; ++i)
              {
                values = {{values[1], values[2], bounds.value(signal, start + i * step)}};
                if (i >= 2)
                  sharpest = std::max(sharpest,
                                      {std::abs(values[0] - 2 * values[1] + values[2]),
                                       start + (i - 1) * step});
              }
            if (sharpest.first > 0)
              examine(sharpest.second - step, sharpest.second + step);
          }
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
       * wave, a pulse has the same calm trend on both sides.
       */
      void
      examine(const double begin, const double end)
      {
        const double      time   = (begin + end) / 2;
        const std::size_t signal = liveliest(time, (end - begin) / 2).first;
        for (double reach = 8 * (end - begin); reach < span; reach *= 2)
          {
            const auto at = [&](const double share) {
              return bounds.value(signal, time + share * reach);
            };
            const double middle = (at(1) + at(-1)) / 2, rise = (at(1) - at(-1)) / 2;
            const auto   off_line = [&](const double share) {
              return std::abs(at(share) - middle - share * rise);
            };
            const double edge = (end - begin) / (2 * reach);
            if (!(std::max({off_line(-edge), off_line(0), off_line(edge)}) >
                  4 * (off_line(-2) + off_line(2)) +
                    1e-12 * (std::abs(middle) + std::abs(rise))))
              continue;
            const auto [pulse, height] = measure(signal, time, reach);
            if (!is_known(pulse.time, pulse.time) && pulse.width < 1.9 * reach &&
                liveliest(time - 1.9 * reach, pulse.width / 2).second < height / 10 &&
                liveliest(time + 1.9 * reach, pulse.width / 2).second < height / 10)
              {
                pulses.push_back(pulse);
                largest_height = std::max(largest_height, height);
              }
            return;
          }
      }

      /**
       * Return the signal with the largest second difference around @p time, and that
       * difference.
       */
      std::pair<std::size_t, double>
      liveliest(const double time, const double step)
      {
        n_trials_left -= 3;
        const std::vector<double> a = bounds.values(time - step), b = bounds.values(time),
                                  c = bounds.values(time + step);
        std::pair<std::size_t, double> found{0, 0};
        for (std::size_t signal = 0; signal < a.size(); ++signal)
          if (const double bend = std::abs(a[signal] - 2 * b[signal] + c[signal]);
              bend > found.second)
            found = {signal, bend};
        return found;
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
    search.scan(start);
    return search.pulses;
  }
} // namespace SphereFlow
