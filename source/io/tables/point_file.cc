#include "io/tables/point_file.h"

#include <sphereflow/exceptions.h>
#include <sphereflow/io/point_table.h>

#include "base/format.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"

namespace SphereFlow::IO
{
  namespace
  {
    /**
     * Return the foot on a surface of the point in the @p row at the given @p place of a
     * file.
     */
    dealii::Point<3>
    foot_of_row(const std::vector<double> &row,
                const double               radius,
                const Geometry            &geometry,
                const std::string         &place)
    {
      if (row.size() != 3)
        throw ExcBadInput(place + ": only the sphere has latitudes and longitudes. With "
                                  "a 'Geometry/Level set', give rows 'x y z'.");
      const Geometry::Foot foot =
        geometry.foot(dealii::Point<3>(row[0], row[1], row[2]) / radius);
      if (!(std::abs(foot.height) <= largest_height))
        throw ExcBadInput(
          place + ": the point is at a distance of " +
          format_rounded(radius * std::abs(foot.height)) +
          " from the surface. Move it there, or correct 'Geometry/Level set'.");
      return foot.point;
    }
  } // namespace


  bool
  is_near_sphere(const dealii::Point<3> &point, const double radius)
  {
    return std::abs(point.norm() / radius - 1) <= largest_height;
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
              const Reporter              &report,
              const Geometry              &geometry)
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
                 if (!geometry.is_sphere())
                   points.push_back(
                     foot_of_row(row, radius, geometry, line_of(path, line)));
                 else if (row.size() == 3)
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


  void
  add_point_rows(Table                               &table,
                 const double                         time,
                 const std::vector<dealii::Point<3>> &points,
                 const double                         radius,
                 const std::vector<PointField>       &fields,
                 const Geometry                      &geometry)
  {
    for (const PointField &field : fields)
      AssertThrow((field.n_components == 1 || field.n_components == 3) &&
                    field.values.size() == field.n_components * points.size(),
                  dealii::ExcMessage(
                    "A field needs a scalar or a vector for each point."));

    for (std::size_t p = 0; p < points.size(); ++p)
      {
        const Place place(geometry.is_sphere() ?
                            points[p] :
                            dealii::Point<3>(geometry.foot(points[p]).normal));
        table.add_row();
        table.set("Time", time);
        table.set("Point", double(p));
        table.set("Latitude", place.latitude / degrees);
        table.set("Longitude", place.longitude / degrees);
        for (unsigned int c = 0; c < 3; ++c)
          table.set(std::string(1, "xyz"[c]), radius * points[p][c]);

        for (const PointField &field : fields)
          if (field.n_components == 1)
            table.set(field.name, field.values[p]);
          else
            {
              dealii::Tensor<1, 3> vector;
              for (unsigned int c = 0; c < 3; ++c)
                table.set(field.name + "_" + "xyz"[c],
                          vector[c] = field.values[3 * p + c]);
              table.set(field.name + "_east", vector * place.east);
              table.set(field.name + "_north", vector * place.north);
            }
      }
  }
} // namespace SphereFlow::IO
