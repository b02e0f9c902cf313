#include "io/meshes/gmsh_cells.h"

#include "io/meshes/mesh_file.h"

#include <map>
#include <numeric>

namespace SphereFlow::IO
{
  namespace
  {
    GmshKind
    in_the_same_order(const unsigned int cell_type, const unsigned int n_nodes)
    {
      GmshKind kind{cell_type, std::vector<unsigned int>(n_nodes)};
      std::iota(kind.places.begin(), kind.places.end(), 0);
      return kind;
    }


    /**
     * Return VTK's number for the node (i, j) of a Lagrange quadrilateral. VTK lists the
     * corners, then the edges in the directions of their axes, and the rest row by row.
     */
    unsigned int
    place_in_lagrange_quadrilateral(const int i, const int j, const int order)
    {
      const bool is_on_side = i == 0 || i == order;
      const bool is_on_base = j == 0 || j == order;
      const int  n          = order - 1;
      if (is_on_side && is_on_base)
        return j == 0 ? i / order : 3 - i / order;
      if (is_on_base)
        return 4 + (j == 0 ? 0 : 2 * n) + i - 1;
      if (is_on_side)
        return 4 + (i == 0 ? 3 * n : n) + j - 1;
      return 4 + 4 * n + (j - 1) * n + i - 1;
    }


    /**
     * Return the kind of a Lagrange quadrilateral of the given @p order. gmsh goes around
     * each ring of nodes from the outside in, with the corners of a ring before its
     * edges.
     */
    GmshKind
    quadrilateral_of_order(const int order)
    {
      GmshKind kind =
        in_the_same_order(CellType::lagrange_quadrilateral, (order + 1) * (order + 1));
      unsigned int next = 0;
      const auto   add  = [&](const int i, const int j) {
        kind.places[place_in_lagrange_quadrilateral(i, j, order)] = next++;
      };
      for (int low = 0, high = order; low < high; ++low, --high)
        {
          const std::array<std::array<int, 2>, 5> corners = {
            {{low, low}, {high, low}, {high, high}, {low, high}, {low, low}}};
          for (unsigned int c = 0; c < 4; ++c)
            add(corners[c][0], corners[c][1]);
          for (unsigned int c = 0; c < 4; ++c)
            for (int step = 1; step < high - low; ++step)
              add(corners[c][0] +
                    step * (corners[c + 1][0] - corners[c][0]) / (high - low),
                  corners[c][1] +
                    step * (corners[c + 1][1] - corners[c][1]) / (high - low));
        }
      if (order % 2 == 0)
        add(order / 2, order / 2);
      return kind;
    }


    std::map<std::size_t, GmshKind>
    all_kinds()
    {
      std::map<std::size_t, GmshKind> kinds = {
        {1, in_the_same_order(CellType::empty, 2)},
        {2, in_the_same_order(CellType::triangle, 3)},
        {3, in_the_same_order(CellType::quadrilateral, 4)},
        {4, in_the_same_order(CellType::tetrahedron, 4)},
        {5, in_the_same_order(CellType::hexahedron, 8)},
        {8, in_the_same_order(CellType::empty, 3)},
        {9, in_the_same_order(CellType::triangle_6, 6)},
        {10, in_the_same_order(CellType::quadrilateral_9, 9)},
        {11, {CellType::tetrahedron_10, {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}}},
        {15, in_the_same_order(CellType::empty, 1)},
        {16, in_the_same_order(CellType::quadrilateral_8, 8)}};
      for (int order = 3; order <= 10; ++order)
        {
          const bool is_low = order <= 5;
          kinds[order + (is_low ? 23 : 56)] =
            in_the_same_order(CellType::empty, order + 1);
          kinds[is_low ? 2 * order + 15 : order + 36] =
            in_the_same_order(CellType::lagrange_triangle, (order + 1) * (order + 2) / 2);
          kinds[order + (is_low ? 33 : 41)] = quadrilateral_of_order(order);
        }
      return kinds;
    }
  } // namespace


  std::optional<GmshKind>
  gmsh_kind(const std::size_t element_type)
  {
    static const std::map<std::size_t, GmshKind> kinds = all_kinds();
    const auto                                   found = kinds.find(element_type);
    return found == kinds.end() ? std::nullopt : std::optional(found->second);
  }
} // namespace SphereFlow::IO
