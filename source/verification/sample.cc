#include <sphereflow/io/point_table.h>
#include <sphereflow/verification/sample.h>

#include "base/instruction_set.h"
#include "base/text.h"
#include "discretization/sampling.h"
#include "io/meshes/frames.h"
#include "io/meshes/mesh_writer.h"
#include "io/tables/point_file.h"
#include "verification/meshes/mesh_survey.h"
#include "verification/reference/reference_run.h"

namespace SphereFlow::Verification
{
  namespace
  {
    namespace fs = std::filesystem;


    bool
    is_mesh(const fs::path &path)
    {
      return to_lower(path.extension().string()) == ".msh" || IO::has_frames(path);
    }


    /** Return the mesh of a gmsh file, or that of the first frame of any other file. */
    IO::MeshFile
    read_mesh(const fs::path &path)
    {
      if (!IO::has_frames(path))
        return IO::read_gmsh_file(path);
      std::vector<IO::MeshFile> files = IO::read_frames(path).front().read();
      for (const IO::MeshFile &file : files)
        if (file.points != files[0].points)
          throw ExcBadInput(path.string() +
                            " has several meshes or parts. Name one of their files.");
      return std::move(files[0]);
    }


    /**
     * Throw ExcBadInput unless @p mesh is a surface that lies on that of the @p
     * reference, or a volume that reaches it.
     */
    void
    require_on_surface(const IO::MeshFile &mesh, const ReferenceRun &reference)
    {
      const Placement               placement({},
                                dealii::Point<3>::unit_vector(2),
                                reference.get_radius(),
                                reference.get_geometry());
      std::vector<dealii::Point<3>> points = mesh.points;
      for (dealii::Point<3> &point : points)
        point /= placement.radius;
      const Nodes nodes(points, placement.geometry);

      std::vector<const IO::MeshFile::Cell *> faces;
      bool                                    has_volume = false;
      for (const IO::MeshFile::Cell &cell : mesh.cells)
        if (cell.dimension() == 2)
          faces.push_back(&cell);
        else if (cell.dimension() == 3 &&
                 (nodes.may_be_cut(cell) || std::any_of(cell.nodes.begin(),
                                                        cell.nodes.end(),
                                                        [&](const unsigned int node) {
                                                          return nodes.is_near(node);
                                                        })))
          has_volume = true;
      if (has_volume)
        return;
      if (faces.empty())
        throw ExcBadInput(
          mesh.name + " has no triangles or quadrilaterals, and no cells that the " +
          placement.noun() + " cuts. Give a mesh of the " + placement.noun() + ".");
      nodes.require_near(mesh.name, faces, placement);
    }


    /**
     * Return the fields of @p reference at @p points, near a surface of the radius @p
     * scale. A point at the centre of the sphere has no direction, and gets zeros.
     */
    std::vector<PointField>
    fields_at(std::vector<dealii::Point<3>> points,
              const double                  scale,
              ReferenceRun                 &reference,
              const double                  time)
    {
      // The velocity comes first, since a target may call for a finer map.
      const TangentField u        = reference.velocity(time);
      const Geometry    &geometry = reference.get_geometry();
      const double       radius   = reference.get_radius();
      points                      = geometry.directions(std::move(points), scale);

      std::vector<std::size_t> centres;
      for (std::size_t p = 0; p < points.size(); ++p)
        if (points[p].norm() == 0)
          points[centres.emplace_back(p)][2] = 1;

      std::vector<PointField> fields = sample_flow(u, radius, points, geometry);
      fields.push_back(
        sample_scalar("pressure", reference.pressure(time), points, geometry));
      // Another solver needs these two as its right-hand sides.
      if (const Problem &problem = reference.get_problem();
          problem.manufactured || problem.context.model.divergence ||
          reference.is_from_analysis())
        {
          fields.push_back(
            sample_scalar("divergence",
                          geometry.per_area(vorticity_of(u.gradient_part, radius)),
                          points,
                          geometry));
          fields.push_back(
            {"force", 3, velocity_at(reference.force(time, true), geometry, points)});
        }
      for (PointField &field : fields)
        for (const std::size_t p : centres)
          std::fill_n(&field.values[p * field.n_components], field.n_components, 0.);
      return fields;
    }
  } // namespace


  std::vector<std::string>
  sample(const fs::path             &source,
         const fs::path             &input,
         const fs::path             &output,
         const std::optional<double> time)
  {
    const InstructionSetScope scope;
    if (fs::exists(output))
      throw ExcBadInput(output.string() +
                        " is there already. Remove it, or name another file.");
    const std::string suffix     = to_lower(output.extension().string());
    const bool        wants_mesh = suffix == ".vtu" || suffix == ".vtk";
    if (is_mesh(output) && !wants_mesh)
      throw ExcBadInput(
        "Cannot write a " + suffix +
        " file. Name a .vtu or .vtk file for a mesh, or a text file for a table.");
    if (wants_mesh && !is_mesh(input))
      throw ExcBadInput(
        input.string() + " lists points, and a " + suffix +
        " file needs cells. Give a mesh, or name a text file as the output.");

    std::vector<std::string> warnings;
    const Reporter           report =
      keep_warnings([&](const Message &message) { warnings.push_back(message.text); });
    IO::MeshFile mesh;
    double       radius = 1;
    Geometry     geometry;
    // A mesh has its true size, and a table of points is read for the radius 1.
    const auto scale = [&] {
      return is_mesh(input) ? radius : 1;
    };
    losing_no_warnings(warnings, [&] {
      const auto reference = open_reference(source, {}, {report});
      radius               = reference->get_radius();
      geometry             = reference->get_geometry();
      if (is_mesh(input))
        require_on_surface(mesh = read_mesh(input), *reference);
      else
        mesh.points = IO::read_points(input, radius, report, geometry);
      mesh.time         = time.value_or(reference->get_output_times().back());
      mesh.point_fields = fields_at(mesh.points, scale(), *reference, *mesh.time);
    });

    if (wants_mesh)
      IO::write_mesh(output, mesh);
    else
      {
        for (dealii::Point<3> &point : mesh.points)
          if (!geometry.is_sphere())
            point = geometry.foot(point / scale()).point;
          else if (point.norm() > 0)
            point /= point.norm();
        IO::Table table(output);
        IO::add_point_rows(
          table, *mesh.time, mesh.points, radius, mesh.point_fields, geometry);
        table.write();
      }
    return warnings;
  }
} // namespace SphereFlow::Verification
