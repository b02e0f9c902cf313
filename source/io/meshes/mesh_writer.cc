#include "io/meshes/mesh_writer.h"

#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/text.h"
#include "io/files/output_file.h"

namespace SphereFlow::IO
{
  namespace
  {
    void
    write_rows(std::ostream &out, const PointField &field)
    {
      for (std::size_t i = 0; i < field.values.size(); ++i)
        out << format_exact(field.values[i])
            << ((i + 1) % field.n_components == 0 ? '\n' : ' ');
    }


    PointField
    coordinates_of(const MeshFile &mesh)
    {
      PointField field{"points", 3, {}};
      for (const dealii::Point<3> &point : mesh.points)
        field.values.insert(field.values.end(), {point[0], point[1], point[2]});
      return field;
    }


    /** Return the degrees of all cells as a field, or nothing if no cell states any. */
    std::optional<PointField>
    degrees_of(const MeshFile &mesh)
    {
      PointField field{"HigherOrderDegrees", 3, {}};
      for (const MeshFile::Cell &cell : mesh.cells)
        field.values.insert(field.values.end(), cell.degrees.begin(), cell.degrees.end());
      const auto is_set = [](const double degree) {
        return degree > 0;
      };
      return std::any_of(field.values.begin(), field.values.end(), is_set) ?
               std::optional(field) :
               std::nullopt;
    }


    /**
     * Return whether @p mesh has Lagrange hexahedra. VTK takes their nodes in an older
     * order unless the file declares a recent version, which not all readers know.
     */
    bool
    needs_recent_version(const MeshFile &mesh)
    {
      return std::any_of(mesh.cells.begin(),
                         mesh.cells.end(),
                         [](const MeshFile::Cell &cell) {
                           return cell.type == CellType::lagrange_hexahedron;
                         });
    }


    void
    write_xml(std::ostream &out, const MeshFile &mesh)
    {
      const auto write_field = [&](const PointField &field) {
        out << R"(<DataArray type="Float64" Name=")" << field.name
            << R"(" NumberOfComponents=")" << field.n_components
            << "\" format=\"ascii\">\n";
        write_rows(out, field);
        out << "</DataArray>\n";
      };
      const auto write_by_cell =
        [&](const char *type, const char *name, const auto &write_cell) {
          out << "<DataArray type=\"" << type << "\" Name=\"" << name
              << "\" format=\"ascii\">\n";
          for (const MeshFile::Cell &cell : mesh.cells)
            {
              write_cell(cell);
              out << '\n';
            }
          out << "</DataArray>\n";
        };

      out << "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\""
          << (needs_recent_version(mesh) ? "2.2" : "1.0") << "\">\n<UnstructuredGrid>\n";
      if (mesh.time)
        out
          << "<FieldData>\n"
          << R"(<DataArray type="Float64" Name="TIME" NumberOfTuples="1" format="ascii">)"
          << format_exact(*mesh.time) << "</DataArray>\n</FieldData>\n";
      out << "<Piece NumberOfPoints=\"" << mesh.points.size() << "\" NumberOfCells=\""
          << mesh.cells.size() << "\">\n<Points>\n";
      write_field(coordinates_of(mesh));
      out << "</Points>\n<Cells>\n";
      write_by_cell("Int64", "connectivity", [&](const MeshFile::Cell &cell) {
        for (const unsigned int node : cell.nodes)
          out << node << ' ';
      });
      std::size_t offset = 0;
      write_by_cell("Int64", "offsets", [&](const MeshFile::Cell &cell) {
        out << (offset += cell.nodes.size());
      });
      write_by_cell("UInt8", "types", [&](const MeshFile::Cell &cell) {
        out << cell.type;
      });
      out << "</Cells>\n<PointData>\n";
      for (const PointField &field : mesh.point_fields)
        write_field(field);
      out << "</PointData>\n";
      if (const std::optional<PointField> degrees = degrees_of(mesh))
        {
          out << "<CellData HigherOrderDegrees=\"" << degrees->name << "\">\n";
          write_field(*degrees);
          out << "</CellData>\n";
        }
      out << "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
    }


    void
    write_legacy(std::ostream &out, const MeshFile &mesh)
    {
      const bool is_recent = needs_recent_version(mesh);
      out << "# vtk DataFile Version " << (is_recent ? "5.1" : "3.0")
          << "\nSampled by SphereFlow\nASCII\nDATASET UNSTRUCTURED_GRID\n";
      if (mesh.time)
        out << "FIELD FieldData 1\nTIME 1 1 double\n" << format_exact(*mesh.time) << '\n';
      out << "POINTS " << mesh.points.size() << " double\n";
      write_rows(out, coordinates_of(mesh));

      std::vector<std::size_t> offsets = {0};
      for (const MeshFile::Cell &cell : mesh.cells)
        offsets.push_back(offsets.back() + cell.nodes.size());
      if (is_recent)
        {
          out << "CELLS " << offsets.size() << ' ' << offsets.back()
              << "\nOFFSETS vtktypeint64\n";
          for (const std::size_t offset : offsets)
            out << offset << '\n';
          out << "CONNECTIVITY vtktypeint64\n";
        }
      else
        out << "CELLS " << mesh.cells.size() << ' ' << mesh.cells.size() + offsets.back()
            << '\n';
      for (const MeshFile::Cell &cell : mesh.cells)
        {
          if (!is_recent)
            out << cell.nodes.size();
          for (const unsigned int node : cell.nodes)
            out << ' ' << node;
          out << '\n';
        }
      out << "CELL_TYPES " << mesh.cells.size() << '\n';
      for (const MeshFile::Cell &cell : mesh.cells)
        out << cell.type << '\n';

      out << "POINT_DATA " << mesh.points.size() << '\n';
      for (const PointField &field : mesh.point_fields)
        {
          if (field.n_components == 3)
            out << "VECTORS " << field.name << " double\n";
          else
            out << "SCALARS " << field.name << " double 1\nLOOKUP_TABLE default\n";
          write_rows(out, field);
        }
    }
  } // namespace


  void
  write_mesh(const std::filesystem::path &path, const MeshFile &mesh)
  {
    const bool is_legacy = to_lower(path.extension().string()) == ".vtk";
    for (const MeshFile::Cell &cell : mesh.cells)
      if (cell.type == CellType::polyhedron)
        throw ExcBadInput(mesh.name + " has polyhedra, whose faces cannot be written. "
                                      "Name a text file as the output.");
      else if (is_legacy &&
               (cell.degrees[0] != cell.degrees[1] ||
                (cell.dimension() == 3 && cell.degrees[0] != cell.degrees[2])))
        throw ExcBadInput(mesh.name +
                          " has cells with a degree for each direction, which a .vtk "
                          "file cannot hold. Name a .vtu file as the output.");
    write_file(path, [&](std::ostream &out) {
      (is_legacy ? write_legacy : write_xml)(out, mesh);
    });
  }
} // namespace SphereFlow::IO
