#include "verification/meshes/mesh_field.h"

#include <deal.II/physics/transformations.h>
#include <sphereflow/number_format.h>

namespace SphereFlow::Verification
{
  using dealii::Point;
  using dealii::Tensor;


  Placement::Placement(const Point<3>     &centre,
                       const Tensor<1, 3> &axis,
                       const double        radius,
                       Geometry            geometry)
    : centre(centre)
    , radius(radius)
    , geometry(std::move(geometry))
  {
    const Tensor<1, 3> pivot = dealii::cross_product_3d(axis, Point<3>::unit_vector(2));
    turn = dealii::Physics::Transformations::Rotations::rotation_matrix_3d(
      pivot.norm() > 0 ? pivot / pivot.norm() : Tensor<1, 3>(Point<3>::unit_vector(0)),
      std::atan2(pivot.norm(), axis[2]));
  }


  std::string
  Placement::noun() const
  {
    return geometry.is_sphere() ? "sphere" : "surface";
  }


  std::string
  Placement::description() const
  {
    return geometry.is_sphere() ? "the sphere of radius " + format_rounded(radius, 6) :
                                  "the surface of 'Geometry/Level set'";
  }


  std::pair<Point<3>, Tensor<2, 3>>
  MeshField::map(const Cell &cell, const Element::Shapes &shapes) const
  {
    std::pair<Point<3>, Tensor<2, 3>> result;
    for (std::size_t n = 0; n < cell.nodes.size(); ++n)
      {
        const Point<3> &node = points[cell.nodes[n]];
        result.first += shapes.values[n] * node;
        for (unsigned int d = 0; d < 3; ++d)
          result.second[d] += shapes.gradients[n][d] * node;
      }
    return result;
  }


  std::vector<std::array<unsigned int, 3>>
  MeshField::triangles_of(const Cell &cell) const
  {
    std::vector<std::array<unsigned int, 3>> triangles = cell.element->layout.triangles;
    for (std::array<unsigned int, 3> &triangle : triangles)
      for (unsigned int &corner : triangle)
        corner = cell.nodes[corner];
    return triangles;
  }


  double
  MeshField::diameter_of(const Cell &cell) const
  {
    double diameter = 0;
    for (unsigned int a = 0; a < cell.element->layout.n_corners(); ++a)
      for (unsigned int b = 0; b < a; ++b)
        diameter =
          std::max(diameter, points[cell.nodes[a]].distance(points[cell.nodes[b]]));
    return diameter;
  }


  std::vector<Point<3>>
  MeshField::places() const
  {
    std::vector<Point<3>> feet;
    feet.reserve(points.size());
    for (const Point<3> &point : points)
      feet.push_back(geometry.foot(point).point);
    if (!is_on_cells)
      return feet;

    std::vector<Point<3>> centres;
    for (const Cell &cell : cells)
      {
        Point<3> sum;
        for (const unsigned int node : cell.nodes)
          sum += feet[node];
        // On the sphere, only the direction of the sum counts.
        centres.push_back(
          geometry.foot(geometry.is_sphere() ? sum : sum / double(cell.nodes.size()))
            .point);
      }
    return centres;
  }


  bool
  MeshField::says_its_order() const
  {
    return is_cut || has_own_elements ||
           std::any_of(cells.begin(), cells.end(), [](const Cell &cell) {
             return cell.element->order > 1;
           });
  }
} // namespace SphereFlow::Verification
