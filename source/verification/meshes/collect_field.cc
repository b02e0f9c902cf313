#include <sphereflow/exceptions.h>

#include "base/format.h"
#include "base/parts.h"
#include "base/text.h"
#include "verification/meshes/mesh_field.h"
#include "verification/meshes/mesh_survey.h"

#include <map>

namespace SphereFlow::Verification
{
  namespace
  {
    std::optional<IO::CellLayout>
    find_layout([[maybe_unused]] const IO::MeshFile::Cell &cell)
    {
      if constexpr (Parts::vtk.is_on())
        return IO::layout_of(cell);
      else
        Parts::vtk.refuse("Comparing on the cells of a mesh");
    }


    using dealii::Point;
    using IO::MeshFile;


    const PointField *
    find_field(const std::vector<PointField> &fields, const std::string &name)
    {
      const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const PointField &field) {
          return field.name == name;
        });
      return found == fields.end() ? nullptr : &*found;
    }


    /**
     * Return the fields with the given @p names, or none if one is missing. The first
     * must be in @p file. The others may be in any of the @p files that has the same
     * points and as many cells, since such files are one mesh.
     */
    std::vector<const PointField *>
    find_components(const std::vector<MeshFile>    &files,
                    const MeshFile                 &file,
                    const bool                      on_cells,
                    const std::vector<std::string> &names)
    {
      const auto fields = on_cells ? &MeshFile::cell_fields : &MeshFile::point_fields;
      std::vector<const PointField *> components;
      for (const std::string &name : names)
        {
          const PointField *field = find_field(file.*fields, name);
          for (const MeshFile &other : files)
            if (field == nullptr && !components.empty() &&
                other.cells.size() == file.cells.size() && other.points == file.points)
              field = find_field(other.*fields, name);
          if (field == nullptr)
            return {};
          components.push_back(field);
        }
      return components;
    }


    /** A Source pairs a cell with the number of the file's cell that it comes from. */
    using Source = std::pair<MeshFile::Cell, std::size_t>;


    /**
     * Return the Lagrange cells that SphereFlow's own finite element output has cut up
     * into quadrilaterals, or no cells if @p file is not such output.
     */
    std::vector<Source>
    join_patches(const MeshFile &file)
    {
      const std::size_t order = file.element_order;
      const std::size_t side  = order + 1;
      if (order == 0 || file.points.size() % (side * side) != 0 ||
          file.points.size() / (side * side) * order * order != file.cells.size())
        return {};
      // Check the cells, since another program may have kept the mark of the element's
      // order and changed the mesh.
      for (std::size_t c = 0; c < file.cells.size(); ++c)
        if (const std::size_t place = c % (order * order);
            file.cells[c].nodes.size() != 4 ||
            file.cells[c].nodes[0] !=
              c / (order * order) * side * side + place / order * side + place % order)
          return {};

      MeshFile::Cell       model{IO::CellType::lagrange_quadrilateral,
                           std::vector<unsigned int>(side * side),
                           {}};
      const IO::CellLayout layout = find_layout(model).value();
      for (std::size_t n = 0; n < layout.nodes.size(); ++n)
        model.nodes[n] = std::lround(
          double(order) * (layout.nodes[n][0] + double(side) * layout.nodes[n][1]));

      std::vector<Source> cells;
      for (std::size_t first = 0; first < file.cells.size(); first += order * order)
        {
          cells.emplace_back(model, first);
          for (unsigned int &node : model.nodes)
            node += side * side;
        }
      return cells;
    }


    /**
     * Return the cells of the given @p dimension that are not ghosts. Strips, and
     * polygons other than quadrilaterals, are cut into triangles.
     */
    std::vector<Source>
    cells_of(const MeshFile &file, const unsigned int dimension)
    {
      const PointField *ghosts = nullptr;
      for (const char *name : {"vtkGhostType", "vtkGhostLevels", "avtGhostZones"})
        ghosts = ghosts != nullptr ? ghosts : find_field(file.cell_fields, name);

      std::vector<Source> cells;
      for (std::size_t c = 0; c < file.cells.size(); ++c)
        {
          const MeshFile::Cell &cell = file.cells[c];
          // The three bits 0b10110 of vtkGhostType make no ghost, since they tell only of
          // a cell's neighbours.
          const double mark =
            ghosts == nullptr ? 0 : ghosts->values[c * ghosts->n_components];
          const bool is_ghost =
            mark != 0 && (ghosts->name != "vtkGhostType" || !(mark > 0 && mark < 256) ||
                          (unsigned(mark) & ~0b10110U) != 0);
          const bool is_strip = cell.type == IO::CellType::triangle_strip;
          if (cell.dimension() != dimension || is_ghost)
            continue;
          if (cell.type == IO::CellType::polygon && cell.nodes.size() == 4)
            cells.push_back({{IO::CellType::quadrilateral, cell.nodes, {}}, c});
          else if (cell.type == IO::CellType::polygon || is_strip)
            for (std::size_t n = 2; n < cell.nodes.size(); ++n)
              cells.push_back(
                {{IO::CellType::triangle,
                  {cell.nodes[is_strip ? n - 2 : 0], cell.nodes[n - 1], cell.nodes[n]},
                  {}},
                 c});
          else
            cells.emplace_back(cell, c);
        }
      return cells;
    }


    /** A Collector appends the cells and the values of files to a MeshField. */
    class Collector
    {
    public:
      Collector(const Placement &placement, MeshField &mesh)
        : placement(placement)
        , mesh(mesh)
      {}

      void
      add(const MeshFile &file, const std::vector<const PointField *> &components)
      {
        std::vector<Point<3>> points;
        for (const Point<3> &point : file.points)
          points.emplace_back(placement.turn * (point - placement.centre) /
                              placement.radius);

        std::vector<unsigned int> indices(points.size(),
                                          dealii::numbers::invalid_unsigned_int);
        for (auto &[cell, source] : choose_cells(file, points))
          {
            const Element *element = element_of(file, cell, source);
            for (unsigned int &node : cell.nodes)
              {
                if (indices[node] == dealii::numbers::invalid_unsigned_int)
                  {
                    indices[node] = mesh.points.size();
                    mesh.points.push_back(points[node]);
                    if (!mesh.is_on_cells)
                      add_value(file, components, node);
                  }
                node = indices[node];
              }
            mesh.cells.push_back({element, std::move(cell.nodes)});
            if (mesh.is_on_cells)
              add_value(file, components, source);
          }
      }

    private:
      std::vector<Source>
      choose_cells(const MeshFile &file, const std::vector<Point<3>> &points)
      {
        std::vector<Source> surface =
          mesh.is_on_cells ? std::vector<Source>() : join_patches(file);
        if (surface.empty())
          surface = cells_of(file, 2);
        std::vector<Source> volume = cells_of(file, 3);

        std::vector<unsigned int> nodes;
        for (const auto &[cell, source] : surface)
          nodes.insert(nodes.end(), cell.nodes.begin(), cell.nodes.end());
        // A volume mesh may come with faces that are not on the sphere.
        const bool is_cut =
          !volume.empty() && (surface.empty() || !is_near_sphere(points, nodes));
        if (!is_cut)
          require_near_sphere(file.name, points, nodes, placement);

        const auto is_clear = [&](const Source &source) {
          return !may_be_cut(points, source.first.nodes);
        };
        volume.erase(std::remove_if(volume.begin(), volume.end(), is_clear),
                     volume.end());
        std::vector<Source> &chosen = is_cut ? volume : surface;
        if (!mesh.cells.empty() && !chosen.empty() && is_cut != mesh.is_cut)
          throw ExcBadInput(file.name + " and " + mesh.file_name +
                            " are parts of one solution, but only one of them has volume "
                            "cells. Compare them one by one.");
        if (!chosen.empty())
          mesh.is_cut = is_cut;
        return std::move(chosen);
      }

      const Element *
      element_of(const MeshFile       &file,
                 const MeshFile::Cell &cell,
                 const std::size_t     number)
      {
        const Element *&element = known[{cell.type, cell.nodes.size(), cell.degrees}];
        if (element != nullptr)
          return element;
        std::optional<IO::CellLayout> layout = find_layout(cell);
        if (!layout)
          throw ExcBadInput(
            file.name + ": cell " + std::to_string(number) + ", of VTK's type " +
            std::to_string(cell.type) + " with " + std::to_string(cell.nodes.size()) +
            " nodes, cannot be compared. Write triangles, quadrilaterals, tetrahedra or "
            "hexahedra, as linear, quadratic or Lagrange cells.");
        return element =
                 mesh.elements.emplace_back(std::make_shared<Element>(std::move(*layout)))
                   .get();
      }

      void
      add_value(const MeshFile                        &file,
                const std::vector<const PointField *> &components,
                const std::size_t                      index)
      {
        std::vector<double> &values = mesh.field.values;
        for (const PointField *component : components)
          for (unsigned int c = 0; c < component->n_components; ++c)
            if (!std::isfinite(values.emplace_back(
                  component->values[index * component->n_components + c])))
              throw ExcBadInput(file.name + ": " + in_quotes(component->name) +
                                " is not finite at " +
                                (mesh.is_on_cells ? "cell " : "point ") +
                                std::to_string(index) + ". Check the run that wrote it.");
        if (mesh.field.n_components == 3)
          {
            double *vector = &values[values.size() - 3];
            (placement.turn * Point<3>(vector[0], vector[1], vector[2]))
              .unroll(vector, vector + 3);
          }
      }

      const Placement &placement;
      MeshField       &mesh;
      std::map<std::tuple<unsigned int, std::size_t, std::array<unsigned int, 3>>,
               const Element *>
        known;
    };
  } // namespace


  std::optional<MeshField>
  collect_field(const std::vector<MeshFile>    &files,
                const std::vector<std::string> &names,
                const Placement                &placement)
  {
    MeshField                               mesh;
    Collector                               collector(placement, mesh);
    std::map<std::string, const MeshFile *> parts;
    for (const MeshFile &file : files)
      {
        const bool on_cells = find_components(files, file, false, names).empty();
        const std::vector<const PointField *> components =
          find_components(files, file, on_cells, names);
        if (components.empty())
          continue;
        unsigned int n_components = 0;
        for (const PointField *component : components)
          n_components += component->n_components;

        if (const auto [earlier, is_new] = parts.emplace(file.part, &file); !is_new)
          throw ExcBadInput(
            earlier->second->name + " and " + file.name + " are two frames of " +
            in_quotes(join(names)) +
            " at one time. Write the times with more digits, or number the parts.");
        if (parts.size() == 1)
          {
            mesh.file_name   = file.name;
            mesh.field       = {join(names), n_components, {}};
            mesh.is_on_cells = on_cells;
          }
        else if (on_cells != mesh.is_on_cells || n_components != mesh.field.n_components)
          throw ExcBadInput(file.name + " and " + mesh.file_name +
                            " are parts of one solution, but have different kinds of " +
                            in_quotes(join(names)) + ". Write them alike.");
        mesh.has_single_precision =
          mesh.has_single_precision || file.has_single_precision;
        collector.add(file, components);
      }

    if (parts.empty())
      return {};
    if (mesh.cells.empty())
      throw ExcBadInput(
        mesh.file_name +
        " has no triangles or quadrilaterals, and no cells that the sphere of radius " +
        format_rounded(placement.radius, 6) + " cuts. Give a mesh of that sphere.");
    return mesh;
  }
} // namespace SphereFlow::Verification
