#ifndef sphereflow_io_point_table_h
#define sphereflow_io_point_table_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/io/table.h>
#include <sphereflow/io/warning.h>

namespace SphereFlow::IO
{
  /**
   * Points of the unit sphere, from rows `lat lon` in degrees or from rows `x y z` near
   * the sphere of the given radius.
   */
  std::vector<dealii::Point<3>>
  read_points(const std::filesystem::path &path,
              double                       radius,
              const Reporter              &report = warn_on_cerr);

  /**
   * Add a row for each point of the unit sphere: the time, its number, its place and the
   * fields.
   */
  void
  add_point_rows(Table                               &table,
                 double                               time,
                 const std::vector<dealii::Point<3>> &points,
                 double                               radius,
                 const std::vector<PointField>       &fields);
} // namespace SphereFlow::IO

#endif
