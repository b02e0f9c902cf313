#include "io/tables/point_file.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/io/point_table.h>

#include "base/format.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

namespace SphereFlow::IO
{
  bool
  is_near_sphere(const dealii::Point<3> &point, const double radius)
  {
    return std::abs(point.norm() / radius - 1) <= 0.05;
  }


  void
  require_near_sphere(const dealii::Point<3>             &point,
                      const double                        radius,
                      const std::function<std::string()> &place)
  {
    if (!is_near_sphere(point, radius))
      throw ExcBadInput(
        place() + " is at a distance of " + format_rounded(point.norm(), 6) +
        " from the origin, but the flow's sphere has radius " +
        format_rounded(radius, 6) + ". Scale the points, or correct 'Model/Radius'.");
  }


  std::vector<dealii::Point<3>>
  read_points(const std::filesystem::path &path,
              const double                 radius,
              const Reporter              &report)
  {
    constexpr std::string_view length =
      "m km cm mm meter meters metre metres coord coordinate point points position";
    static const TableKind kind{
      {{{"lat latitude lats latitudes xlat decimallatitude",
         "deg degree degrees decimal dd n north degn"},
        {"lon long lng longitude lons longitudes xlon xlong decimallongitude",
         "deg degree degrees decimal dd e east dege"}},
       {{"x", length}, {"y", length}, {"z", length}}},
      "rad radian radians colat colatitude co theta phi lambda s south degs w west degw "
      "easting northing arcmin arcsec",
      "rad radian radians colat colatitude west westward",
      "ns ew hem hemi hemisphere min minutes sec seconds dir",
      "Give latitudes in decimal degrees north, and longitudes in decimal degrees east."};

    constexpr std::size_t         max_file_size = std::size_t{256} << 20;
    std::vector<dealii::Point<3>> points;
    read_table(read_text(path, max_file_size),
               path,
               kind,
               report,
               [&](const std::vector<double> &row, const std::size_t line) {
                 if (row.size() == 3)
                   {
                     const dealii::Point<3> point(row[0], row[1], row[2]);
                     require_near_sphere(point, radius, [&] {
                       return line_of(path, line) + ": the point";
                     });
                     points.push_back(point / point.norm());
                   }
                 else if (std::abs(row[0]) <= 90)
                   points.push_back(Place(row[0] * degrees, row[1] * degrees).normal);
                 else
                   throw ExcBadInput(line_of(path, line) + ": " + format_exact(row[0]) +
                                     " is no latitude. Give the latitude first, in "
                                     "degrees, or start with a header row 'lon lat'.");
               });
    return points;
  }
} // namespace SphereFlow::IO
