#include "verification/meshes/file_cells.h"

#include "io/meshes/vtk_file_cells.h"

namespace SphereFlow::Verification
{
  using IO::MeshFile;

  namespace
  {
    std::vector<FileCell>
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
      const IO::CellLayout layout = IO::layout_of(model).value();
      for (std::size_t n = 0; n < layout.nodes.size(); ++n)
        model.nodes[n] = std::lround(
          double(order) * (layout.nodes[n][0] + double(side) * layout.nodes[n][1]));

      std::vector<FileCell> cells;
      for (std::size_t first = 0; first < file.cells.size(); first += order * order)
        {
          cells.emplace_back(model, first);
          for (unsigned int &node : model.nodes)
            node += side * side;
        }
      return cells;
    }


    /**
     * Join the cells into which NGSolve's `subdivision` has cut tetrahedra of the given
     * @p order. Each has a lattice of points of its own, layer by layer and row by row.
     */
    std::vector<FileCell>
    join_tetrahedra(const MeshFile &file, const unsigned int order)
    {
      const std::size_t n_nodes  = (order + 1) * (order + 2) * (order + 3) / 6;
      const std::size_t n_joined = file.points.size() / n_nodes;
      if (n_joined == 0 || file.cells.empty() || file.points.size() % n_nodes != 0 ||
          file.cells.size() % n_joined != 0 || file.cells[0].nodes.size() > 8 ||
          file.cells[0].dimension() != 3 || file.cells.size() == n_joined)
        return {};
      const std::size_t n_parts = file.cells.size() / n_joined;
      for (std::size_t c = 0; c < file.cells.size(); ++c)
        for (const unsigned int node : file.cells[c].nodes)
          if (node / n_nodes != c / n_parts)
            return {};

      MeshFile::Cell                      model{IO::CellType::lagrange_tetrahedron,
                           std::vector<unsigned int>(n_nodes),
                           {}};
      const std::vector<dealii::Point<3>> places = IO::layout_of(model).value().nodes;
      for (std::size_t n = 0; n < n_nodes; ++n)
        model.nodes[n] =
          std::count_if(places.begin(), places.end(), [&](const dealii::Point<3> &other) {
            return (places[n] - other) *
                     dealii::Point<3>(1, 2. * order, 4. * order * order) >
                   1e-6;
          });

      std::vector<FileCell> cells;
      for (std::size_t first = 0; first < file.cells.size(); first += n_parts)
        {
          // The nodes must be near their places, since other files may have such counts.
          const auto point = [&](const std::size_t n) {
            return file.points[model.nodes[n]] - file.points[model.nodes[0]];
          };
          for (std::size_t n = 0; n < n_nodes; ++n)
            if ((places[n][0] * point(1) + places[n][1] * point(2) +
                 places[n][2] * point(3) - point(n))
                  .norm() >
                0.2 * std::max({point(1).norm(), point(2).norm(), point(3).norm()}))
              return {};
          cells.emplace_back(model, first);
          for (unsigned int &node : model.nodes)
            node += n_nodes;
        }
      return cells;
    }
  } // namespace


  const PointField *
  find_field(const std::vector<PointField> &fields, const std::string &name)
  {
    const auto found =
      std::find_if(fields.begin(), fields.end(), [&](const PointField &field) {
        return field.name == name;
      });
    return found == fields.end() ? nullptr : &*found;
  }


  std::vector<bool>
  ghosts_of(const MeshFile &file)
  {
    const PointField *marks = nullptr;
    for (const char *name : {"vtkGhostType", "vtkGhostLevels", "avtGhostZones"})
      marks = marks != nullptr ? marks : find_field(file.cell_fields, name);

    std::vector<bool> ghosts(file.cells.size());
    for (std::size_t c = 0; marks != nullptr && c < ghosts.size(); ++c)
      {
        // The three bits 0b10110 of vtkGhostType make no ghost, since they tell only of
        // a cell's neighbours.
        const double mark = marks->values[c * marks->n_components];
        ghosts[c] =
          mark != 0 && (marks->name != "vtkGhostType" || !(mark > 0 && mark < 256) ||
                        (unsigned(mark) & ~0b10110U) != 0);
      }
    return ghosts;
  }


  std::vector<FileCell>
  cells_of(const MeshFile &file, const unsigned int dimension)
  {
    const std::vector<bool> ghosts = ghosts_of(file);
    std::vector<FileCell>   cells;
    for (std::size_t c = 0; c < file.cells.size(); ++c)
      {
        const MeshFile::Cell &cell     = file.cells[c];
        const bool            is_strip = cell.type == IO::CellType::triangle_strip;
        if (cell.dimension() != dimension || ghosts[c])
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
        else if (cell.type == IO::CellType::pyramid && cell.nodes.size() == 5)
          {
            cells.push_back({{IO::CellType::hexahedron, cell.nodes, {}}, c});
            cells.back().first.nodes.resize(8, cell.nodes.back());
          }
        else
          cells.emplace_back(cell, c);
      }
    return cells;
  }


  std::vector<FileCell>
  joined_cells(const MeshFile &file, const unsigned int dimension)
  {
    if (dimension == 2)
      return join_patches(file);
    for (const unsigned int order : {2, 4, 8})
      if (std::vector<FileCell> cells = join_tetrahedra(file, order); !cells.empty())
        return cells;
    return {};
  }
} // namespace SphereFlow::Verification
