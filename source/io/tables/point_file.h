#ifndef sphereflow_io_tables_point_file_h
#define sphereflow_io_tables_point_file_h

#include <deal.II/base/point.h>

#include <functional>
#include <string>

namespace SphereFlow::IO
{
  /** Within 5 % of the radius. */
  bool
  is_near_sphere(const dealii::Point<3> &point, double radius);


  /**
   * Throws ExcBadInput, starting with the place, unless the point is near the sphere.
   */
  void
  require_near_sphere(const dealii::Point<3>             &point,
                      double                              radius,
                      const std::function<std::string()> &place);
} // namespace SphereFlow::IO

#endif
