#include "io/meshes/mesh_file.h"

#include <sphereflow/exceptions.h>

namespace SphereFlow::IO
{
  namespace
  {
    bool
    has_type(const unsigned int type, const std::initializer_list<unsigned int> types)
    {
      return std::find(types.begin(), types.end(), type) != types.end();
    }
  } // namespace


  unsigned int
  MeshFile::Cell::dimension() const
  {
    using namespace CellType;
    if (has_type(type, {empty, vertex, poly_vertex, line, poly_line}) ||
        has_type(type, {line_3, line_4, lagrange_line, bezier_line}))
      return 1;
    const bool is_surface =
      has_type(type,
               {triangle, triangle_6, triangle_7, lagrange_triangle, bezier_triangle}) ||
      has_type(type,
               {quadrilateral, quadrilateral_6, quadrilateral_8, quadrilateral_9}) ||
      has_type(type, {pixel, lagrange_quadrilateral, bezier_quadrilateral}) ||
      has_type(type, {triangle_strip, polygon, quadratic_polygon});
    return is_surface ? 2 : 3;
  }


  std::size_t
  MeshFile::Cell::n_corners() const
  {
    using namespace CellType;
    const std::size_t count =
      has_type(type, {triangle_6, triangle_7, lagrange_triangle}) ? 3 :
      has_type(
        type,
        {quadrilateral_6, quadrilateral_8, quadrilateral_9, lagrange_quadrilateral}) ?
                                                                    4 :
                                                                    nodes.size();
    return std::min(count, nodes.size());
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
