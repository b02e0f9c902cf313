#ifndef sphereflow_discretization_geometry_tetrahedron_cut_h
#define sphereflow_discretization_geometry_tetrahedron_cut_h

#include <array>
#include <vector>

namespace SphereFlow
{
  /** TetrahedronEdges lists three edges, each by an inner and then an outer vertex. */
  using TetrahedronEdges = std::array<std::array<unsigned int, 2>, 3>;

  /**
   * Return the triangles in which a surface cuts a tetrahedron whose first @p n_inside
   * vertices are inside it. Each triangle has its corners on the given edges.
   */
  inline const std::vector<TetrahedronEdges> &
  cut_of_tetrahedron(const std::size_t n_inside)
  {
    static const std::array<std::vector<TetrahedronEdges>, 4> cuts = {
      {{},
       {TetrahedronEdges{{{0, 1}, {0, 2}, {0, 3}}}},
       {TetrahedronEdges{{{0, 2}, {0, 3}, {1, 3}}},
        TetrahedronEdges{{{0, 2}, {1, 3}, {1, 2}}}},
       {TetrahedronEdges{{{0, 3}, {1, 3}, {2, 3}}}}}};
    return cuts[n_inside % 4];
  }
} // namespace SphereFlow

#endif
