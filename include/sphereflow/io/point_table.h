#ifndef sphereflow_io_point_table_h
#define sphereflow_io_point_table_h

#include <sphereflow/discretization/fields.h>
#include <sphereflow/io/table.h>
#include <sphereflow/io/warning.h>

namespace SphereFlow::IO
{
  /**
   * Return the points in the text file at @p path, in the order of its rows, as points of
   * the unit sphere. The rows are either `lat lon`, in degrees north and east, or
   * `x y z`. A Cartesian point must lie within 5 % of the sphere of the positive
   * @p radius, and only its direction is kept. On another @p geometry, only Cartesian
   * points are read, and each gives its Geometry::foot().
   *
   * A `#` starts a comment, and a header that names the columns may give them another
   * order. Warnings about an unclear header go to @p report. Throw ExcBadInput if the
   * file cannot be read, is larger than 256 MiB or is no such table, if a latitude lies
   * beyond a pole, or if a point is too far from the sphere.
   *
   * The function does not communicate, so each MPI rank that calls it reads the file.
   */
  std::vector<dealii::Point<3>>
  read_points(const std::filesystem::path &path,
              double                       radius,
              const Reporter              &report   = warn_on_cerr,
              const Geometry              &geometry = {});

  /**
   * Add a row to @p table for each of the @p points, which lie on the unit sphere.
   * Nothing goes to the file until Table::write() is called.
   *
   * A row starts with the @p time in the column `Time`, the index of the point in
   * `Point`, its `Latitude` and `Longitude` in degrees, and its coordinates `x`, `y` and
   * `z` on the sphere of the given @p radius. The values of the @p fields follow. A
   * scalar has one column with its name, and a vector has five, whose names end in `_x`,
   * `_y`, `_z`, `_east` and `_north`. Each field must have one component or three
   * Cartesian ones at every point, or this throws.
   *
   * On another @p geometry, the points lie on that, and the angles and the directions
   * east and north are those of the normal.
   */
  void
  add_point_rows(Table                               &table,
                 double                               time,
                 const std::vector<dealii::Point<3>> &points,
                 double                               radius,
                 const std::vector<PointField>       &fields,
                 const Geometry                      &geometry = {});
} // namespace SphereFlow::IO

#endif
