#include "io/meshes/mesh_file.h"

#include <sphereflow/exceptions.h>


namespace SphereFlow::IO
{
  unsigned int
  MeshFile::Cell::dimension() const
  {
    using namespace CellType;
    const auto is_among = [&](const std::initializer_list<unsigned int> types) {
      return std::find(types.begin(), types.end(), type) != types.end();
    };
    if (is_among({empty, vertex, poly_vertex, line, poly_line}) ||
        is_among({line_3, line_4, lagrange_line, bezier_line}))
      return 1;
    const bool is_surface =
      is_among({triangle, triangle_6, triangle_7, lagrange_triangle, bezier_triangle}) ||
      is_among({quadrilateral, quadrilateral_6, quadrilateral_8, quadrilateral_9}) ||
      is_among({pixel, lagrange_quadrilateral, bezier_quadrilateral}) ||
      is_among({triangle_strip, polygon, quadratic_polygon});
    return is_surface ? 2 : 3;
  }


  void
  MeshFile::check_cells() const
  {
    for (std::size_t c = 0; c < cells.size(); ++c)
      for (const unsigned int node : cells[c].nodes)
        if (node >= points.size())
          throw ExcBadInput(
            name + ": cell " + std::to_string(c) +
            " refers to a point that is not there. Write the file again.");
  }
} // namespace SphereFlow::IO
