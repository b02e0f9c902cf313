#ifndef sphereflow_io_tables_point_file_h
#define sphereflow_io_tables_point_file_h

#include <deal.II/base/point.h>

#include <functional>
#include <string>

namespace SphereFlow::IO
{
  /** A point is near a surface if it is within this share of the radius of it. */
  constexpr double largest_height = 0.05;

  /**
   * Return whether the distance of @p point from the origin is within 5 % of @p radius.
   */
  bool
  is_near_sphere(const dealii::Point<3> &point, double radius);


  /**
   * Throw ExcBadInput unless @p point is near the sphere of the given @p radius. The
   * message starts with the result of @p place.
   */
  void
  require_near_sphere(const dealii::Point<3>             &point,
                      double                              radius,
                      const std::function<std::string()> &place);
} // namespace SphereFlow::IO

#endif
