#ifndef sphereflow_verification_report_map_image_h
#define sphereflow_verification_report_map_image_h

#include <sphereflow/discretization/fields.h>

namespace SphereFlow::Verification
{
  /**
   * A ColourScale says what the colours stand for. A signed scale runs from blue to red
   * about zero, and any other is one ramp from zero.
   */
  struct ColourScale
  {
    /** Return the scale that spans a scalar @p field, or the length of a vector field. */
    static ColourScale
    of(const PointField &field);

    bool   is_signed;
    double largest;
  };


  /**
   * A MapImage draws the fields of a surface on a latitude-longitude map, and
   * interpolates linearly between the points of the surface.
   */
  class MapImage
  {
  public:
    explicit MapImage(const Surface &surface);

    /**
     * Return an HTML figure of @p field, with its image embedded, axes and a colour bar.
     * The image is grey where the surface does not cover the sphere.
     */
    std::string
    figure(const PointField  &field,
           const ColourScale &scale,
           const std::string &caption) const;

  private:
    void
    add_triangle(const Surface &surface, const std::array<unsigned int, 3> &corners);

    /**
     * A Pixel takes its value from the corners of a triangle. The weights are all zero
     * where there is no surface.
     */
    struct Pixel
    {
      std::array<unsigned int, 3> corners;
      std::array<double, 3>       weights;
    };

    /**
     * The directions and the pixels run row by row from the south, and from longitude 0.
     */
    std::vector<dealii::Point<3>> directions;
    std::vector<Pixel>            pixels;
  };
} // namespace SphereFlow::Verification

#endif
