#ifndef sphereflow_verification_report_map_image_h
#define sphereflow_verification_report_map_image_h

#include <sphereflow/discretization/fields.h>

namespace SphereFlow::IO
{
  /** What colours stand for: blue and red about zero, or one ramp from zero. */
  struct ColourScale
  {
    /** For a scalar, or for the length of a vector. */
    static ColourScale
    of(const PointField &field);

    bool   is_signed;
    double largest;
  };


  /** Draws the fields of a surface on a latitude-longitude map, linearly between its
   * points. */
  class MapImage
  {
  public:
    explicit MapImage(const Surface &surface);

    /** An HTML figure that holds its image, with a colour bar. It is grey where the
     * surface is not. */
    std::string
    figure(const PointField  &field,
           const ColourScale &scale,
           const std::string &caption) const;

  private:
    void
    add_triangle(const Surface &surface, const std::array<unsigned int, 3> &corners);

    /** The weights are all zero where there is no surface. */
    struct Pixel
    {
      std::array<unsigned int, 3> corners;
      std::array<double, 3>       weights;
    };

    /** From the south, and from longitude 0. */
    std::vector<dealii::Point<3>> directions;
    std::vector<Pixel>            pixels;
  };
} // namespace SphereFlow::IO

#endif
