#ifndef sphereflow_verification_report_svg_chart_h
#define sphereflow_verification_report_svg_chart_h

#include <array>
#include <string>
#include <vector>

namespace SphereFlow::Verification
{
  /**
   * A Chart draws curves against a logarithmic vertical axis. Points that the axes cannot
   * show are left out.
   */
  struct Chart
  {
    struct Curve
    {
      std::string                        label;
      std::vector<std::array<double, 2>> points;
      /** A guide is drawn as a grey, broken line without marks. */
      bool is_guide = false;
    };

    /**
     * Return the chart as SVG for an HTML page, or an empty string if only guides would
     * be seen.
     */
    std::string
    svg() const;

    std::string        x_label;
    std::string        y_label;
    bool               has_logarithmic_x;
    std::vector<Curve> curves = {};
  };
} // namespace SphereFlow::Verification

#endif
