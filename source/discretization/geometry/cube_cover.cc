#include "discretization/geometry/cube_cover.h"

#include "base/cancellation.h"
#include "discretization/geometry/tetrahedron_cut.h"

#include <map>
#include <set>

namespace SphereFlow
{
  namespace
  {
    /** The first cube reaches this far. A power of two keeps all corners exact. */
    constexpr double reach = 0x1p70;

    /** Return the corner whose @p number has a bit for each axis. */
    dealii::Point<3>
    corner_of(const dealii::Point<3> &cube, const unsigned int number, const double edge)
    {
      return cube + edge * dealii::Point<3>(number & 1U, number >> 1U & 1U, number >> 2U);
    }


    /**
     * Return the point just beside a corner that stands for it. The corners themselves
     * are round numbers, at which a formula may touch zero or be 0 / 0.
     */
    dealii::Point<3>
    beside(const dealii::Point<3> &corner, const double edge)
    {
      return corner + edge * dealii::Point<3>(3e-7, 5e-7, 7e-7);
    }


    std::array<double, 3>
    key_of(const dealii::Point<3> &point)
    {
      return {{point[0], point[1], point[2]}};
    }


    /**
     * Return where @p level_set vanishes between two points. The result keeps a little
     * off both, so that no triangle degenerates.
     */
    dealii::Point<3>
    zero_between(const LevelSet         &level_set,
                 const dealii::Point<3> &inside,
                 const dealii::Point<3> &outside)
    {
      std::array<double, 2> shares = {{0, 1}};
      std::array<double, 2> levels = {
        {level_set.value(inside), level_set.value(outside)}};
      for (unsigned int k = 0; k < 3; ++k)
        {
          const double share = (shares[0] + shares[1]) / 2;
          const double level = level_set.value(inside + share * (outside - inside));
          shares[level < 0 ? 0 : 1] = share;
          levels[level < 0 ? 0 : 1] = level;
        }
      const double share =
        shares[0] + (shares[1] - shares[0]) * levels[0] / (levels[0] - levels[1]);
      return inside + std::fmin(std::fmax(share, 0.02), 0.98) * (outside - inside);
    }
  } // namespace


  CubeCover::CubeCover(const LevelSet &level_set)
    : level_set(level_set)
    , edge(2 * reach)
    , cubes({{-reach, -reach, -reach}})
  {}


  std::vector<CubeCover::Point>
  CubeCover::halves_of(const std::vector<Point> &parents, const double half_edge) const
  {
    throw_if_cancelled();
    std::vector<Point> halves;
    for (const Point &parent : parents)
      for (unsigned int number = 0; number < 8; ++number)
        if (const Point half = corner_of(parent, number, half_edge);
            level_set.may_vanish(half, 1.000001 * half_edge))
          halves.push_back(half);
    return halves;
  }


  void
  CubeCover::drop_far_cubes()
  {
    const Point first =
      *std::min_element(cubes.begin(), cubes.end(), [](const Point &a, const Point &b) {
        return a.square() < b.square();
      });
    const auto end = std::remove_if(cubes.begin(), cubes.end(), [&](const Point &cube) {
      return cube.distance(first) > 512 * edge;
    });
    has_dropped_cubes = has_dropped_cubes || end != cubes.end();
    cubes.erase(end, cubes.end());
  }


  bool
  CubeCover::is_cut(const Point &cube, const double cube_edge) const
  {
    unsigned int n_inside = 0;
    for (unsigned int number = 0; number < 8; ++number)
      if (const double level =
            level_set.value(beside(corner_of(cube, number, cube_edge), cube_edge));
          std::isnan(level))
        return false;
      else if (level < 0)
        ++n_inside;
    return n_inside % 8 != 0;
  }


  bool
  CubeCover::refine_until(const std::size_t count)
  {
    while (cut_cubes.size() < count)
      {
        if (cubes.empty() || cubes.size() > 50000 + 20 * cut_cubes.size() ||
            edge < 1 / reach)
          return false;
        cubes = halves_of(cubes, edge /= 2);
        // Far from the surface, intervals may fail to clear a long, thin row of cubes.
        if (cubes.size() > 4000 && cut_cubes.size() < 50)
          drop_far_cubes();
        cut_cubes.clear();
        std::copy_if(cubes.begin(),
                     cubes.end(),
                     std::back_inserter(cut_cubes),
                     [&](const Point &cube) { return is_cut(cube, edge); });
      }
    return true;
  }


  TriangleMesh
  CubeCover::triangulate() const
  {
    TriangleMesh mesh;
    // An edge of the lattice is known by the sum of its ends.
    std::map<std::array<double, 3>, unsigned int> numbers;
    const auto vertex_between = [&](const Point &inside, const Point &outside) {
      const auto [place, is_new] =
        numbers.try_emplace(key_of(inside + outside), numbers.size());
      if (is_new)
        mesh.points.push_back(
          zero_between(level_set, beside(inside, edge), beside(outside, edge)));
      return place->second;
    };

    for (const Point &cube : cut_cubes)
      {
        std::array<bool, 8> is_inside;
        for (unsigned int number = 0; number < 8; ++number)
          is_inside[number] =
            level_set.value(beside(corner_of(cube, number, edge), edge)) < 0;

        // A cube falls into six tetrahedra, one for each order of its axes.
        std::array<unsigned int, 3> axes = {{1, 2, 4}};
        do
          {
            std::array<unsigned int, 4> corners  = {{0, axes[0], axes[0] + axes[1], 7}};
            const auto                  n_inside = std::partition(corners.begin(),
                                                 corners.end(),
                                                 [&](const unsigned int number) {
                                                   return is_inside[number];
                                                 }) -
                                  corners.begin();
            const auto at = [&](const unsigned int k) {
              return corner_of(cube, corners[k], edge);
            };
            for (const TetrahedronEdges &edges : cut_of_tetrahedron(n_inside))
              {
                TriangleMesh::Triangle &triangle = mesh.triangles.emplace_back();
                for (unsigned int k = 0; k < 3; ++k)
                  triangle[k] = vertex_between(at(edges[k][0]), at(edges[k][1]));
                if (mesh.area_vector(triangle) * (at(edges[0][1]) - at(edges[0][0])) < 0)
                  std::swap(triangle[0], triangle[1]);
              }
          }
        while (std::next_permutation(axes.begin(), axes.end()));
      }
    return mesh;
  }


  std::optional<dealii::Point<3>>
  CubeCover::find_small_piece() const
  {
    // The known surface may bulge into a cube that touches a cut one.
    std::set<std::array<double, 3>> taken;
    for (const Point &cube : cut_cubes)
      for (unsigned int number = 0; number < 8; ++number)
        taken.insert(key_of(corner_of(cube, number, edge)));
    std::vector<Point> apart;
    std::copy_if(
      cubes.begin(), cubes.end(), std::back_inserter(apart), [&](const Point &cube) {
        for (unsigned int number = 0; number < 8; ++number)
          if (taken.count(key_of(corner_of(cube, number, edge))) > 0)
            return false;
        return true;
      });

    for (int depth = 1; depth < 30 && !apart.empty() && apart.size() < 20000; ++depth)
      for (const Point &cube : apart = halves_of(apart, std::ldexp(edge, -depth)))
        if (is_cut(cube, std::ldexp(edge, -depth)))
          return cube;
    return {};
  }


  bool
  CubeCover::is_unbounded() const
  {
    return has_dropped_cubes ||
           std::any_of(cubes.begin(), cubes.end(), [](const Point &cube) {
             return cube.norm() > reach / 2;
           });
  }
} // namespace SphereFlow
