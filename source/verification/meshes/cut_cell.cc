#include "verification/meshes/cut_cell.h"
#include "discretization/geometry/tetrahedron_cut.h"

namespace SphereFlow::Verification
{
  namespace
  {
    using dealii::Point;

    struct Vertex
    {
      Point<3> point;
      Point<3> reference_point;
      double   level;
    };


    void
    cut_tetrahedron(std::array<const Vertex *, 4> vertices,
                    std::vector<CutTriangle>     &triangles)
    {
      const auto n_inside =
        std::partition(vertices.begin(),
                       vertices.end(),
                       [](const Vertex *vertex) { return vertex->level < 0; }) -
        vertices.begin();
      for (const TetrahedronEdges &edges : cut_of_tetrahedron(n_inside))
        {
          CutTriangle &triangle = triangles.emplace_back();
          for (unsigned int corner = 0; corner < 3; ++corner)
            {
              const Vertex &a         = *vertices[edges[corner][0]];
              const Vertex &b         = *vertices[edges[corner][1]];
              const double  share     = a.level / (a.level - b.level);
              triangle.points[corner] = a.point + share * (b.point - a.point);
              triangle.reference_points[corner] =
                a.reference_point + share * (b.reference_point - a.reference_point);
            }
        }
    }
  } // namespace


  unsigned int
  n_divisions_for(const double diameter)
  {
    return diameter > 0.2 ? 4 : 2;
  }


  std::vector<CutTriangle>
  cut(const MeshField &mesh, const MeshField::Cell &cell, const unsigned int n_divisions)
  {
    // A cube falls into six tetrahedra, one for each order of its axes. The part of the
    // unit cube with a >= b >= c is made of such tetrahedra, and is the unit simplex in
    // other coordinates, so one lattice serves all kinds of cell. A wedge has a >= b.
    const bool                        is_simplex = cell.element->layout.is_simplex;
    const bool                        is_wedge   = cell.element->layout.is_wedge;
    const unsigned int                side       = n_divisions + 1;
    const std::array<unsigned int, 3> strides    = {{1, side, side * side}};

    std::vector<std::optional<Vertex>> lattice(std::size_t{side} * side * side);
    for (unsigned int i = 0; i < lattice.size(); ++i)
      {
        const unsigned int a = i % side, b = i / side % side, c = i / (side * side);
        if (((is_simplex || is_wedge) && a < b) || (is_simplex && b < c))
          continue;
        const Point<3> reference_point =
          Point<3>(is_simplex || is_wedge ? a - b : a, is_simplex ? b - c : b, c) /
          double(n_divisions);
        const Point<3> point =
          mesh.map(cell, cell.element->shapes_at(reference_point)).first;
        lattice[i] = Vertex{point, reference_point, mesh.geometry.foot(point).height};
      }

    std::vector<CutTriangle> triangles;
    for (unsigned int first = 0; first < lattice.size(); ++first)
      {
        if (std::any_of(strides.begin(), strides.end(), [&](const unsigned int stride) {
              return first / stride % side == n_divisions;
            }))
          continue;
        std::array<unsigned int, 3> steps = strides;
        do
          {
            const auto at = [&](const unsigned int offset) {
              return lattice[first + offset] ? &*lattice[first + offset] : nullptr;
            };
            const std::array<const Vertex *, 4> vertices = {
              {at(0),
               at(steps[0]),
               at(steps[0] + steps[1]),
               at(steps[0] + steps[1] + steps[2])}};
            if (std::count(vertices.begin(), vertices.end(), nullptr) == 0)
              cut_tetrahedron(vertices, triangles);
          }
        while (std::next_permutation(steps.begin(), steps.end()));
      }
    return triangles;
  }


  Element::Shapes
  locate(const MeshField       &mesh,
         const MeshField::Cell &cell,
         const Point<3>        &point,
         Point<3>               guess)
  {
    for (unsigned int iteration = 0;; ++iteration)
      {
        Element::Shapes shapes          = cell.element->shapes_at(guess);
        const auto [found, derivatives] = mesh.map(cell, shapes);
        if (point.distance(found) < 1e-14 || iteration == 8 ||
            dealii::determinant(derivatives) == 0)
          return shapes;
        guess += (point - found) * dealii::invert(derivatives);
      }
  }
} // namespace SphereFlow::Verification
