#include "program/differences.h"

#include <sphereflow/discretization/norms.h>
#include <sphereflow/exceptions.h>

#include "format.h"
#include "io/lat_lon_grid.h"
#include "io/point_file.h"
#include "io/text_file.h"

namespace SphereFlow
{
  using IO::PointField;

  namespace
  {
    using Point = dealii::Point<3>;


    double
    relative(const double difference, const double reference)
    {
      return reference > 0 ? difference / reference : difference;
    }


    double
    squared_length(const PointField &field, const std::size_t index)
    {
      double square = 0;
      for (unsigned int c = 0; c < field.n_components; ++c)
        square += std::pow(field.values[index * field.n_components + c], 2);
      return square;
    }


    double
    maximum(const PointField &field)
    {
      double square = 0;
      for (std::size_t i = 0; i < field.values.size() / field.n_components; ++i)
        square = std::max(square, squared_length(field, i));
      return std::sqrt(square);
    }


    /** The fields NAME_reference, NAME_other and NAME_difference. */
    std::array<PointField, 3>
    triple(const PointField &reference, const PointField &other)
    {
      std::array<PointField, 3> fields = {{reference, other, other}};
      std::transform(other.values.begin(),
                     other.values.end(),
                     reference.values.begin(),
                     fields[2].values.begin(),
                     std::minus<>());
      fields[0].name = reference.name + "_reference";
      fields[1].name = reference.name + "_other";
      fields[2].name = reference.name + "_difference";
      return fields;
    }


    /** The integrals over the unit sphere of a field's square and of its gradient's. */
    std::array<double, 2>
    integrate_squares(const MeshFile   &mesh,
                      const PointField &field,
                      const bool        is_cell_data)
    {
      std::array<double, 2> squares{};
      for (const auto &[points, cell] : mesh.triangles)
        {
          std::array<dealii::Tensor<1, 3>, 3> corners;
          for (unsigned int v = 0; v < 3; ++v)
            corners[v] = mesh.points[points[v]] / mesh.points[points[v]].norm();
          const double area =
            dealii::cross_product_3d(corners[1] - corners[0], corners[2] - corners[0])
              .norm() /
            2;
          if (area < 1e-14) // as at the poles of a latitude-longitude mesh
            continue;
          for (const unsigned int point : points)
            squares[0] += area / 3 * squared_length(field, is_cell_data ? cell : point);
          for (unsigned int c = 0; !is_cell_data && c < field.n_components; ++c)
            {
              // The gradient, turned by a right angle, times twice the area.
              dealii::Tensor<1, 3> turned;
              for (unsigned int v = 0; v < 3; ++v)
                turned += field.values[std::size_t{points[v]} * field.n_components + c] *
                          (corners[(v + 2) % 3] - corners[(v + 1) % 3]);
              squares[1] += turned.norm_square() / (4 * area);
            }
        }
      return squares;
    }


    std::vector<Point>
    cell_centres(const MeshFile &mesh)
    {
      std::vector<Point> centres(mesh.cells.size());
      for (std::size_t c = 0; c < centres.size(); ++c)
        for (const unsigned int point : mesh.cells[c])
          centres[c] += mesh.points[point];
      return centres;
    }


    /** At each point, the mean over the cells around it. */
    PointField
    average_to_points(const MeshFile &mesh, const PointField &field)
    {
      const unsigned int n = field.n_components;
      PointField result{field.name, n, std::vector<double>(mesh.points.size() * n)};
      std::vector<double> counts(mesh.points.size());
      for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
        for (const std::size_t point : mesh.cells[cell])
          {
            ++counts[point];
            for (unsigned int c = 0; c < n; ++c)
              result.values[point * n + c] +=
                (field.values[cell * n + c] - result.values[point * n + c]) /
                counts[point];
          }
      return result;
    }


    /** The named field, or the named scalars side by side; nothing if one is missing. */
    std::optional<PointField>
    collect(const std::vector<PointField> &fields, const std::vector<std::string> &names)
    {
      std::vector<const PointField *> parts;
      for (const std::string &name : names)
        {
          auto found =
            std::find_if(fields.begin(), fields.end(), [&](const PointField &field) {
              return field.name == name;
            });
          if (found == fields.end())
            return {};
          parts.push_back(&*found);
        }
      PointField result{join(names), 0, {}};
      for (const PointField *part : parts)
        result.n_components += part->n_components;
      for (std::size_t i = 0; i < parts[0]->values.size() / parts[0]->n_components; ++i)
        for (const PointField *part : parts)
          result.values.insert(result.values.end(),
                               &part->values[i * part->n_components],
                               part->values.data() + (i + 1) * part->n_components);
      return result;
    }


    [[noreturn]] void
    fail_on_missing(const MeshFile    &mesh,
                    const std::string &file_name,
                    const std::string &name,
                    const std::string &option)
    {
      std::vector<std::string> names;
      std::vector<std::string> shown;
      for (const auto *fields : {&mesh.point_fields, &mesh.cell_fields})
        for (const PointField &field : *fields)
          shown.push_back(IO::in_quotes(names.emplace_back(field.name)));
      throw ExcBadInput(file_name + " has no field " + IO::in_quotes(name) + "; it has " +
                        (shown.empty() ? "none" : join(shown)) + "." +
                        IO::suggestion(name, names) + " Name the right one with " +
                        option + ".");
    }
  } // namespace


  Differences
  differences(const Coefficients &reference,
              const Coefficients &other,
              const double        radius)
  {
    Coefficients difference =
      other.truncated(std::max(other.degree(), reference.degree()));
    difference.add(-1, reference);

    Differences result;
    result.surface =
      IO::make_lat_lon_surface(IO::default_grid_resolution(difference.degree()), radius);
    const std::vector<PointField> ours =
      IO::sample_flow(reference, radius, result.surface.points);
    const std::vector<PointField> theirs =
      IO::sample_flow(other, radius, result.surface.points);
    for (const unsigned int s : {0, 1})
      {
        // The vorticity has one derivative more than the velocity.
        const auto l2 = [&](const Coefficients &u) {
          return sobolev_norm(u, s) / std::pow(radius, s);
        };
        const auto h1 = [&](const Coefficients &u) {
          return std::hypot(sobolev_norm(u, s), sobolev_norm(u, s + 1)) /
                 std::pow(radius, s);
        };
        const std::array<PointField, 3> fields = triple(ours[s], theirs[s]);
        (s == 0 ? result.velocity :
                  result.vorticity)            = {relative(l2(difference), l2(reference)),
                                                  relative(h1(difference), h1(reference)),
                                                  relative(maximum(fields[2]), maximum(fields[0]))};
        result.surface.fields.insert(result.surface.fields.end(),
                                     fields.begin(),
                                     fields.end());
      }
    return result;
  }


  Differences
  differences(const Coefficients &reference,
              MeshFile            other,
              const double        radius,
              const FieldNames   &names,
              const std::string  &file_name)
  {
    project_points(other, radius, file_name);
    Differences result;
    result.surface = surface_of(other);
    for (const bool is_velocity : {true, false})
      {
        const std::vector<std::string> wanted =
          is_velocity ? names.velocity : std::vector{names.vorticity};
        std::optional<PointField> theirs       = collect(other.point_fields, wanted);
        const bool                is_cell_data = !theirs;
        if (is_cell_data)
          theirs = collect(other.cell_fields, wanted);
        if (!theirs && !is_velocity && !names.vorticity_is_required)
          continue;
        const std::string option = is_velocity ? "--velocity" : "--vorticity";
        if (!theirs)
          fail_on_missing(other, file_name, join(wanted), option);

        const std::vector<Point> places =
          is_cell_data ? cell_centres(other) : other.points;
        const PointField ours =
          is_velocity ?
            IO::sample_velocity(reference, places) :
            IO::sample_scalar("vorticity", vorticity_of(reference, radius), places);
        if (theirs->n_components != ours.n_components)
          throw ExcBadInput(file_name + ": " + IO::in_quotes(theirs->name) + " has " +
                            std::to_string(theirs->n_components) +
                            " components, and the " + ours.name + " needs " +
                            (is_velocity ? "three Cartesian ones" : "one") +
                            ". Name the right field with " + option + ".");
        if (const auto bad =
              std::find_if(theirs->values.begin(),
                           theirs->values.end(),
                           [](const double x) { return !std::isfinite(x); });
            bad != theirs->values.end())
          throw ExcBadInput(
            file_name + ": " + IO::in_quotes(theirs->name) + " is not finite at " +
            (is_cell_data ? "cell " : "point ") +
            std::to_string((bad - theirs->values.begin()) / ours.n_components) +
            ". Check the run that wrote it.");

        const std::array<PointField, 3> fields = triple(ours, *theirs);
        const std::array<double, 2>     scale =
          integrate_squares(other, fields[0], is_cell_data);
        const std::array<double, 2> error =
          integrate_squares(other, fields[2], is_cell_data);
        Norms &norms  = is_velocity ? result.velocity : result.vorticity;
        norms.l2      = std::sqrt(relative(error[0], scale[0]));
        norms.maximum = relative(maximum(fields[2]), maximum(fields[0]));
        if (!is_cell_data)
          norms.h1 = std::sqrt(relative(error[0] + error[1], scale[0] + scale[1]));
        for (const PointField &field : fields)
          result.surface.fields.push_back(is_cell_data ? average_to_points(other, field) :
                                                         field);
      }
    return result;
  }


  IO::Surface
  surface_of(const MeshFile &mesh)
  {
    IO::Surface surface{mesh.points, {}, {}};
    for (const std::vector<unsigned int> &points : mesh.cells)
      if (points.size() == 4)
        surface.patches.push_back({points[0], points[1], points[3], points[2]});
    for (const auto &[points, cell] : mesh.triangles)
      if (mesh.cells[cell].size() != 4)
        surface.patches.emplace_back(points.begin(), points.end());
    return surface;
  }


  void
  project_points(MeshFile &mesh, const double radius, const std::string &file_name)
  {
    for (std::size_t p = 0; p < mesh.points.size(); ++p)
      {
        IO::require_near_sphere(mesh.points[p], radius, [&] {
          return file_name + ": point " + std::to_string(p);
        });
        mesh.points[p] *= radius / mesh.points[p].norm();
      }
  }
} // namespace SphereFlow
