#include <sphereflow/exceptions.h>
#include <sphereflow/simulator/reference_solution.h>

#include "io/lat_lon_grid.h"
#include "io/point_file.h"
#include "io/point_table.h"
#include "io/text_file.h"
#include "program/command_line.h"
#include "program/differences.h"
#include "program/gmsh_file.h"

namespace SphereFlow
{
  namespace
  {
    namespace fs = std::filesystem;

    constexpr const char *sample_usage =
      R"(Usage: sphereflow sample REFERENCE MESH_OR_POINTS OUTPUT [options]

Writes the velocity, vorticity, stream function and pressure of a spectral solution on a mesh
(.msh, .vtu or .vtk) or at the points of a table (rows 'lat lon' in degrees, or 'x y z').
REFERENCE is an output directory or a parameter file. OUTPUT is a .vtu or .vtk file for a mesh, or
any other name for a table with 16 digits and a row for each point.
)";
  } // namespace


  void
  sample_command(const std::vector<std::string> &arguments)
  {
    CommandLine line(sample_usage);
    line.options.add_options()(
      "time",
      po::value<double>()->value_name("T"),
      "Any time from the start on. Default: the reference's last.");
    if (!line.parse(arguments))
      return;
    line.require_arguments(3, "REFERENCE, MESH_OR_POINTS and OUTPUT");
    const fs::path input  = line.positional[1];
    const fs::path output = line.positional[2];
    if (fs::exists(output))
      throw ExcBadInput(output.string() +
                        " is there already. Remove it, or name another file.");

    const std::string input_suffix  = IO::to_lower(input.extension().string());
    const std::string output_suffix = IO::to_lower(output.extension().string());
    const bool        has_mesh      = input_suffix == ".msh" || input_suffix == ".vtu" ||
                          input_suffix == ".pvtu" || input_suffix == ".vtk";
    const bool wants_mesh = output_suffix == ".vtu" || output_suffix == ".vtk";
    if (wants_mesh && !has_mesh)
      throw ExcBadInput(
        input.string() + " lists points, and a " + output_suffix +
        " file needs cells. Give a mesh, or name a text file as the output.");

    ReferenceSolution reference(line.positional[0], ReferenceSolution::Field::pressure);
    const double      radius = reference.get_radius();
    IO::Surface       surface;
    if (has_mesh)
      {
        MeshFile mesh =
          input_suffix == ".msh" ? read_gmsh_file(input) : read_vtk_file(input);
        project_points(mesh, radius, input.string());
        surface = surface_of(mesh);
      }
    else
      surface.points = IO::read_points(input, radius);

    const double time =
      line.get<double>("time").value_or(reference.get_output_times().back());
    reference.set_time(time);
    surface.fields = IO::sample_flow(reference.get_flow(), radius, surface.points);
    surface.fields.push_back({"pressure", 1, reference.values_at(surface.points)});
    if (wants_mesh)
      return IO::write_surface(output, output_suffix.substr(1), surface, time);

    for (dealii::Point<3> &point : surface.points)
      point /= point.norm();
    IO::Table table(output);
    IO::add_point_rows(table, time, surface.points, radius, surface.fields);
    table.write();
  }
} // namespace SphereFlow
