#include <sphereflow/io/point_table.h>

namespace SphereFlow::IO
{
  void
  add_point_rows(Table                               &table,
                 const double                         time,
                 const std::vector<dealii::Point<3>> &points,
                 const double                         radius,
                 const std::vector<PointField>       &fields)
  {
    for ([[maybe_unused]] const PointField &field : fields)
      {
        Assert(field.n_components == 1 || field.n_components == 3,
               dealii::ExcMessage("A field is a scalar or a Cartesian vector."));
        AssertDimension(field.values.size(), field.n_components * points.size());
      }

    for (std::size_t p = 0; p < points.size(); ++p)
      {
        const Place place(points[p]);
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
