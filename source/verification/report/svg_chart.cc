#include "verification/report/svg_chart.h"

#include "base/format.h"
#include "verification/report/html.h"

#include <algorithm>
#include <cmath>

namespace SphereFlow::Verification
{
  namespace
  {
    /** A ChartAxis maps values to places from `start` to `end`, in pixels. */
    struct ChartAxis
    {
      bool
      can_show(const double value) const
      {
        return std::isfinite(scaled(value));
      }

      void
      take_in(const double value)
      {
        low  = std::min(low, scaled(value));
        high = std::max(high, scaled(value));
      }

      void
      add_margins()
      {
        const double least  = is_logarithmic ? 0.4 :
                              high > low     ? 0 :
                                               std::max(std::abs(high), 1.) / 4;
        const double margin = std::max(0.06 * (high - low), least - (high - low) / 2);
        low -= margin;
        high += margin;
      }

      double
      place(const double value) const
      {
        return start + (end - start) * (scaled(value) - low) / (high - low);
      }

      std::vector<double>
      ticks() const
      {
        std::vector<double> values;
        const double        span = high - low;
        if (!is_logarithmic)
          {
            const double power = std::pow(10, std::floor(std::log10(span / 2.5)));
            const double step  = power * (span / power > 12.5 ? 5 :
                                          span / power > 6    ? 2 :
                                                                1);
            for (int k = 0; k < 10; ++k)
              values.push_back((std::ceil(low / step) + k) * step + 0.);
          }
        else
          for (int k = int(std::floor(low)); k <= high; k += int(span / 8) + 1)
            for (const double factor : {1, 2, 5})
              if (factor == 1 || span < 2.5)
                values.push_back(factor * std::pow(10, k));
        values.erase(std::remove_if(values.begin(),
                                    values.end(),
                                    [&](const double value) {
                                      return scaled(value) < low || scaled(value) > high;
                                    }),
                     values.end());
        return values;
      }

      double
      scaled(const double value) const
      {
        return is_logarithmic ? std::log10(value) : value;
      }

      bool   is_logarithmic;
      double start;
      double end;
      double low  = HUGE_VAL;
      double high = -HUGE_VAL;
    };


    std::string
    pixels(const double x, const double y)
    {
      return format_rounded(x, 5) + "," + format_rounded(y, 5) + " ";
    }


    std::string
    svg_text(const std::string &text,
             const double       x,
             const double       y,
             const std::string &anchor,
             const int          angle = 0)
    {
      return Html::element("text",
                           text,
                           "text-anchor='" + anchor + "' transform='translate(" +
                             pixels(x, y) + ") rotate(" + std::to_string(angle) + ")'");
    }


    std::string
    svg_line(const std::string &points, const std::string &attributes)
    {
      return "<polyline fill='none' points='" + points + "' " + attributes + "/>\n";
    }


    std::string
    svg_frame(const Chart &chart, const ChartAxis &x, const ChartAxis &y)
    {
      std::string markup;
      for (const double tick : x.ticks())
        markup +=
          svg_line(pixels(x.place(tick), y.start) + pixels(x.place(tick), y.end),
                   "stroke='#e4e4e4'") +
          svg_text(format_rounded(tick, 10), x.place(tick), y.start + 18, "middle");
      for (const double tick : y.ticks())
        markup += svg_line(pixels(x.start, y.place(tick)) + pixels(x.end, y.place(tick)),
                           "stroke='#e4e4e4'") +
                  svg_text(format_rounded(tick), x.start - 6, y.place(tick) + 4, "end");
      return markup +
             svg_line(pixels(x.start, y.end) + pixels(x.start, y.start) +
                        pixels(x.end, y.start),
                      "stroke='#555'") +
             svg_text(chart.x_label, (x.start + x.end) / 2, y.start + 40, "middle") +
             svg_text(chart.y_label, 16, (y.start + y.end) / 2, "middle", -90);
    }
  } // namespace


  std::string
  Chart::svg() const
  {
    ChartAxis          x{has_logarithmic_x, 76, 640};
    ChartAxis          y{true, 310, 10};
    std::vector<Curve> shown;
    for (const Curve &curve : curves)
      {
        Curve visible{curve.label, {}, curve.is_guide};
        for (const auto &[a, b] : curve.points)
          if (x.can_show(a) && y.can_show(b))
            {
              visible.points.push_back({a, b});
              x.take_in(a);
              y.take_in(b);
            }
        if (!visible.points.empty())
          shown.push_back(visible);
      }
    if (std::all_of(shown.begin(), shown.end(), [](const Curve &curve) {
          return curve.is_guide;
        }))
      return "";
    x.add_margins();
    y.add_margins();

    constexpr std::array<const char *, 6> colours = {
      {"#1f5fa8", "#d2691e", "#2e8b57", "#8b3a8b", "#b22222", "#008b8b"}};
    constexpr std::array<const char *, 4> dashes = {{"7 4", "2 3", "10 3 2 3", "14 5"}};
    std::string                           markup =
      "<svg class='chart' viewBox='0 0 900 360' font-size='13' role='img' aria-label='" +
      Html::escaped(y_label + " against " + x_label) + "'>\n" + svg_frame(*this, x, y);
    std::size_t n_guides = 0;
    std::size_t n_others = 0;
    for (const Curve &curve : shown)
      {
        const double      row = 20 + 20 * double(n_guides + n_others);
        const std::string colour =
          curve.is_guide ? "#666" : colours[n_others++ % colours.size()];
        const std::string style =
          "stroke='" + colour + "' stroke-width='1.6' stroke-dasharray='" +
          (curve.is_guide ? dashes[n_guides++ % dashes.size()] : "none") + "'";
        std::string points;
        for (const auto &[a, b] : curve.points)
          {
            points += pixels(x.place(a), y.place(b));
            if (!curve.is_guide && curve.points.size() <= 60)
              markup += "<circle r='3.2' fill='" + colour + "' transform='translate(" +
                        pixels(x.place(a), y.place(b)) + ")'/>\n";
          }
        // A guide with a single point is drawn as a level across the chart.
        if (curve.is_guide && curve.points.size() == 1)
          points = pixels(x.start, y.place(curve.points[0][1])) +
                   pixels(x.end, y.place(curve.points[0][1]));
        markup += svg_line(points, style) +
                  svg_line(pixels(656, row) + pixels(688, row), style) +
                  svg_text(curve.label, 695, row + 4, "start");
      }
    return markup + "</svg>\n";
  }
} // namespace SphereFlow::Verification
