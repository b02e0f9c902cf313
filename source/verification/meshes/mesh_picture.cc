#include "verification/meshes/mesh_picture.h"

#include "verification/meshes/cut_cell.h"

namespace SphereFlow::Verification
{
  namespace
  {
    void
    draw_surface_cells(const MeshField &mesh, Surface &surface)
    {
      surface.points = mesh.points;
      for (const MeshField::Cell &cell : mesh.cells)
        if (const std::vector<dealii::Point<3>> &places = cell.element->layout.nodes;
            places.size() == 4)
          {
            std::vector<unsigned int> &patch = surface.patches.emplace_back(4);
            for (unsigned int n = 0; n < 4; ++n)
              patch[std::lround(places[n][0] + 2 * places[n][1])] = cell.nodes[n];
          }
        else
          for (const std::array<unsigned int, 3> &triangle : mesh.triangles_of(cell))
            surface.patches.emplace_back(triangle.begin(), triangle.end());

      std::vector<double> &values = surface.fields[0].values;
      if (!mesh.is_on_cells)
        {
          values = mesh.field.values;
          return;
        }
      const unsigned int  n = mesh.field.n_components;
      std::vector<double> counts(mesh.points.size());
      values.resize(counts.size() * n);
      for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
        for (const std::size_t node : mesh.cells[cell].nodes)
          {
            ++counts[node];
            for (unsigned int c = 0; c < n; ++c)
              values[node * n + c] +=
                (mesh.field.values[cell * n + c] - values[node * n + c]) / counts[node];
          }
    }


    void
    draw_cut_cell(const MeshField &mesh, const std::size_t index, Surface &surface)
    {
      const MeshField::Cell &cell = mesh.cells[index];
      const unsigned int     n    = mesh.field.n_components;
      for (const auto &[corners, reference_corners] :
           cut(mesh, cell, cell.element->order))
        {
          std::vector<unsigned int> &patch = surface.patches.emplace_back();
          for (unsigned int v = 0; v < 3; ++v)
            {
              patch.push_back(surface.points.size());
              surface.points.push_back(mesh.geometry.foot(corners[v]).point);
              const Element::Shapes shapes =
                locate(mesh, cell, surface.points.back(), reference_corners[v]);
              for (unsigned int c = 0; c < n; ++c)
                {
                  double &value = surface.fields[0].values.emplace_back();
                  for (std::size_t node = 0; node < cell.nodes.size(); ++node)
                    value +=
                      shapes.values[node] *
                      mesh.field
                        .values[(mesh.is_on_cells ? index : cell.nodes[node]) * n + c];
                }
            }
        }
    }
  } // namespace


  Surface
  picture_of(const MeshField &mesh, const double radius)
  {
    Surface surface;
    surface.fields = {{mesh.field.name, mesh.field.n_components, {}}};
    if (mesh.is_cut)
      for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
        draw_cut_cell(mesh, cell, surface);
    else
      draw_surface_cells(mesh, surface);
    for (dealii::Point<3> &point : surface.points)
      point = mesh.geometry.is_sphere() ? radius / point.norm() * point :
                                          radius * mesh.geometry.foot(point).point;
    return surface;
  }
} // namespace SphereFlow::Verification
