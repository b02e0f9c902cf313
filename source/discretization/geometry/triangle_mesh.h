#ifndef sphereflow_discretization_geometry_triangle_mesh_h
#define sphereflow_discretization_geometry_triangle_mesh_h

#include "discretization/geometry/level_set.h"

#include <array>
#include <vector>

namespace SphereFlow
{
  /**
   * A TriangleMesh is a surface whose triangles turn anticlockwise, seen from outside.
   */
  struct TriangleMesh
  {
    using Triangle = std::array<unsigned int, 3>;

    /** Return the outward normal of @p triangle, times its area. */
    dealii::Tensor<1, 3>
    area_vector(const Triangle &triangle) const
    {
      const auto [a, b, c] = triangle;
      return dealii::cross_product_3d(points[b] - points[a], points[c] - points[a]) / 2;
    }

    dealii::Point<3>
    centre_of(const Triangle &triangle) const
    {
      return (points[triangle[0]] + points[triangle[1]] + points[triangle[2]]) / 3;
    }

    /** Return the radius of the sphere that has the same area. */
    double
    radius() const
    {
      double area = 0;
      for (const Triangle &triangle : triangles)
        area += area_vector(triangle).norm();
      return std::sqrt(area / (4 * dealii::numbers::PI));
    }

    std::vector<dealii::Point<3>> points;
    std::vector<Triangle>         triangles;
  };


  /**
   * Return some ten thousand triangles on the surface of @p level_set, wherever that is
   * and whatever its size. Throw ExcBadInput with the cause unless the surface is one
   * smooth, closed piece without handles.
   */
  TriangleMesh
  triangulate(const LevelSet &level_set);
} // namespace SphereFlow

#endif
