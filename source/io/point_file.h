#ifndef sphereflow_io_point_file_h
#define sphereflow_io_point_file_h

#include <deal.II/base/point.h>

#include <filesystem>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * Points of the unit sphere, from rows `lat lon` in degrees or from rows `x y z` near
   * the sphere of the given radius.
   */
  std::vector<dealii::Point<3>>
  read_points(const std::filesystem::path &path, double radius);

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
